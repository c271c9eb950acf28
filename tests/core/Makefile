# Builds the C tests, and the core under them, with the address and undefined-behaviour sanitizers.
# tests/run runs them. tests/portability/run.sh sets OUT and SANITIZERS.

OUT := ../../build/sanitized
MEX := ../../mex
include $(MEX)/flags.mk

SANITIZERS := -g1 -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all \
  -fno-omit-frame-pointer
FLAGS += -O1 $(SANITIZERS) -I$(MEX)/core
CORE := $(patsubst $(MEX)/%.c,$(OUT)/%.o,$(wildcard $(MEX)/core/*/*.c))
SUPPORT := $(OUT)/routes.o
PROGRAMS := $(patsubst %.c,$(OUT)/%,$(wildcard test_*.c))

all: $(PROGRAMS)

$(PROGRAMS): $(OUT)/%: %.c $(OUT)/libcore.a
	$(CC) $(FLAGS) -MMD -MP -o $@ $< $(OUT)/libcore.a $(LIBS)

$(OUT)/libcore.a: $(CORE) $(SUPPORT)
	$(RM) $@
	$(AR) rcs $@ $^

$(OUT)/%.o: $(MEX)/%.c
	@mkdir -p $(@D)
	$(CC) $(FLAGS) -MMD -MP -c -o $@ $<

$(SUPPORT): $(OUT)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(FLAGS) -MMD -MP -c -o $@ $<

# The long run of test_arcs.c, on the optimised core of `make build`.
sweep:
	$(CC) $(filter-out -fsanitize% -O1,$(FLAGS)) -O2 -o $(dir $(OUT))sweep_arcs test_arcs.c \
	  $(dir $(OUT))libmatrixless.a $(LIBS)
	$(dir $(OUT))sweep_arcs 2000 1 205
	$(dir $(OUT))sweep_arcs 20001 1 205

-include $(CORE:.o=.d) $(SUPPORT:.o=.d) $(PROGRAMS:=.d)

.PHONY: all sweep
