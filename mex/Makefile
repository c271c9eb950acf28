# Builds one MEX file for each __matrixless_NAME__.c, on the core and the shared gateway code.
# pkg install runs this as it stands; the top-level Makefile sets OUT to build out of the tree.

OUT ?= .
include flags.mk

FLAGS := $(shell $(MKOCTFILE) -p CFLAGS) $(shell $(MKOCTFILE) -p CPICFLAG) -O3 -Icore -I. \
  $(OCTAVE_FLAGS) $(FLAGS)
SHARED := $(patsubst %.c,$(OUT)/%.o,$(wildcard core/*/*.c gateway/*.c))
ENTRIES := $(patsubst %.c,$(OUT)/%.o,$(wildcard __matrixless_*__.c))

all: $(ENTRIES:.o=.mex)

$(OUT)/%.mex: $(OUT)/%.o $(OUT)/libmatrixless.a
	$(MKOCTFILE) --mex -o $@ $^ $(LIBS)

$(OUT)/libmatrixless.a: $(SHARED)
	$(RM) $@
	$(AR) rcs $@ $^

# Octave loads MEX files into one namespace, so only mexFunction may be visible.
$(SHARED): FLAGS += -fvisibility=hidden

$(OUT)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(FLAGS) -MMD -MP -c -o $@ $<

-include $(SHARED:.o=.d) $(ENTRIES:.o=.d)

.PHONY: all
.SECONDARY:
