# docs/development.md describes these targets.

OCTAVE ?= octave
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
export OCTAVE JOBS

PACKAGE := matrixless-$(shell sed -n 's/^Version: *//p' DESCRIPTION)
CONTENTS := Makefile DESCRIPTION INDEX README.md COPYING CITATION NEWS pre_install.m \
  .clang-format .clang-tidy .ci docs examples m mex tests
OCTAVE_RUN := $(OCTAVE) --quiet --no-history --norc --no-window-system
IN_CHECKOUT := $(OCTAVE_RUN) --path m --path build
SUBMAKE := $(MAKE) --silent --no-print-directory $(if $(findstring -j,$(MAKEFLAGS)),,--jobs=$(JOBS))
TESTS ?= $(wildcard tests/core/test_*.c tests/*-tst m/[a-z]*.m m/@*) \
  $(shell grep -l '```octave' README.md docs/*.md)

build:
	@.ci/needs build
	@echo "Compiling in build/"
	@+$(SUBMAKE) -C mex OUT=../build

demo: build
	@$(IN_CHECKOUT) examples/demo_example8.m

figure: build
	@.ci/needs figure
	@$(IN_CHECKOUT) examples/readme_figure.m

dist:
	@rm -rf build/dist
	@mkdir -p build/dist/$(PACKAGE)
	@cp -R $(wildcard $(CONTENTS)) build/dist/$(PACKAGE)
	@find build/dist \( -name '*.[oda]' -o -name '*.mex' -o -name '*.log' -o -name '*~' \
	  -o -name octave-workspace \) -delete
	@tar -czf $(PACKAGE).tar.gz -C build/dist $(PACKAGE)
	@echo "Wrote $(PACKAGE).tar.gz"

install: dist
	@.ci/needs build
	$(OCTAVE) --quiet --no-history --eval 'pkg install $(PACKAGE).tar.gz'

test: dist
	@.ci/needs build figure sweep test
	@echo "Installing $(PACKAGE).tar.gz in build/prefix"
	@rm -rf build/prefix
	@mkdir build/prefix
	@cd build/prefix && $(OCTAVE_RUN) --eval 'pkg ("prefix", pwd (), pwd ());' \
	  --eval 'pkg ("local_list", fullfile (pwd (), "octave_packages"));' \
	  --eval 'pkg install -local ../../$(PACKAGE).tar.gz'
	@+$(SUBMAKE) -C tests/core
	@tests/run --installed build/prefix $(TESTS)

sweep: build
	@.ci/needs sweep
	@MATRIXLESS_TEST_CACHE=$${MATRIXLESS_TEST_CACHE:-build/exact} \
	  $(IN_CHECKOUT) --path tests/support tests/sweep/sweep.m $(SEEDS)
	@$(if $(SEEDS),true,$(IN_CHECKOUT) --path tests/support tests/sweep/expansions.m)
	@$(if $(SEEDS),true,$(IN_CHECKOUT) --path tests/support tests/sweep/transitions.m)
	@$(if $(SEEDS),true,$(IN_CHECKOUT) --path tests/support tests/sweep/eigenvectors.m)
	@$(if $(SEEDS),true,$(IN_CHECKOUT) --path tests/support tests/sweep/degenerate.m)
	@$(if $(SEEDS),true,$(IN_CHECKOUT) --path tests/support tests/sweep/arcs.m)
	@$(if $(SEEDS),true,$(IN_CHECKOUT) --path tests/support tests/sweep/disks.m)
	@+$(if $(SEEDS),true,$(SUBMAKE) -C tests/core sweep)

tables: build
	@.ci/needs sweep
	@$(IN_CHECKOUT) --path tests/support tests/reference/regenerate.m $(foreach row,$(ROWS),'$(row)')

bench: build
	@.ci/needs sweep bench
	@+$(SUBMAKE) -C tests/bench
	@OMP_NUM_THREADS=$${OMP_NUM_THREADS:-2} \
	  $(IN_CHECKOUT) --path tests/support --path tests/bench --eval 'bench $(ROWS)'

fuzz:
	@.ci/needs build fuzz
	@tests/fuzz/run.sh $(FUZZ_SECONDS)

portability:
	@.ci/needs build portability
	@tests/portability/run.sh $(SYSTEMS)

lint typecheck:
	@.ci/needs build lint
	@+$(SUBMAKE) --keep-going --output-sync -f .ci/lint.mk OCTAVE_RUN='$(OCTAVE_RUN)' $@

distcheck: dist
	@.ci/needs build
	@.ci/distcheck $(PACKAGE).tar.gz

clean:
	rm -rf build src inst doc matrixless-*.tar.gz fntests.log

.PHONY: build demo figure dist install test sweep tables bench fuzz portability lint typecheck distcheck clean
.NOTPARALLEL:
