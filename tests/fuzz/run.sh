#!/bin/sh
# Fuzzes the number parser on one core: tests/fuzz/run.sh [SECONDS], ten minutes by default.
# Needs clang with libFuzzer. The corpus and any failing input are kept in build/fuzz.
set -eu
cd "$(dirname "$0")/../.."
out=build/fuzz
core=mex/core
mkdir -p $out/corpus
# task.c, which needs OpenMP, is built by the usual compiler: clang's runtime is a separate package.
cc -std=c11 -O1 -g -fopenmp -I$core -c $core/base/task.c -o $out/task.o
clang -std=c11 -O1 -g -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all -I$core \
  tests/fuzz/fuzz_text.c $core/number/text.c $core/number/exact.c $core/number/vec.c \
  $core/base/memory.c $out/task.o "$(cc -print-file-name=libgomp.so)" -lmpc -lmpfr -lgmp -lm \
  -o $out/fuzz_text
exec $out/fuzz_text -max_total_time="${1:-600}" -timeout=5 -max_len=4096 -print_final_stats=1 \
  -dict=tests/fuzz/words.dict -artifact_prefix=$out/ $out/corpus
