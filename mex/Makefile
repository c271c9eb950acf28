# Builds one MEX file for each __matrixless_NAME__.c, on the core and the shared gateway code.
# pkg install runs this as it stands; the top-level Makefile sets OUT to build out of the tree.

MKOCTFILE ?= mkoctfile
OUT ?= .
EXTRA_CFLAGS ?=

CC := $(shell $(MKOCTFILE) -p CC)
# Contraction is off because double-double arithmetic needs each operation rounded as written, and
# so that every choice of vector instructions gives the same bits.
FLAGS := $(shell $(MKOCTFILE) -p CFLAGS) $(shell $(MKOCTFILE) -p CPICFLAG) -std=c11 -O3 -fopenmp \
  -fexceptions -ffp-contract=off -fno-math-errno -Icore -I. $(EXTRA_CFLAGS)
OCTAVE_FLAGS := $(patsubst -I%,-isystem %,$(shell $(MKOCTFILE) -p INCFLAGS))
LIBS := -lmpc -lmpfr -lgmp $(shell $(MKOCTFILE) -p LAPACK_LIBS) $(shell $(MKOCTFILE) -p BLAS_LIBS) -lm
# The core does not include Octave's headers, so it is told which integer Octave's LAPACK takes.
LAPACK_INT := $(shell $(CC) $(OCTAVE_FLAGS) -include octave-config.h -E -x c /dev/null \
  | sed -n 's/^typedef \(.*\) octave_f77_int_type;/\1/p')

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
	$(CC) $(FLAGS) $(OCTAVE_FLAGS) '-DLAPACK_INT=$(LAPACK_INT)' -MMD -MP -c -o $@ $<

-include $(SHARED:.o=.d) $(ENTRIES:.o=.d)

.PHONY: all
.SECONDARY:
