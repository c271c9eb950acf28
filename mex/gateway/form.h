/* The stored form of an mparray as an Octave struct, and its text as a cell (docs/mparray.md). */
#ifndef MATRIXLESS_FORM_H
#define MATRIXLESS_FORM_H

#include "array/stored.h"
#include "gateway/gateway.h"

enum { FORM_LABEL_SIZE = 96, FORM_WORD_SIZE = 16 };

/* For limits within the range of int64_t. */
static inline bool form_is_whole(double x, double least, double most) {
  return x >= least && x <= most && x == (double)(int64_t)x;
}

/* What the saved forms of both classes share. `type` is the name of the class. */
status form_damaged(gateway *g, const char *name, const char *type, const char *field);
status form_check_format(gateway *g, const mxArray *a, const char *name, const char *type,
                         int known);

/* A view of the stored form a, not to be written to. This checks the fields, in constant time;
   stored_get checks each element. */
status form_read(stored *array, gateway *g, const mxArray *a, const char *name);

/* The dimensions of any Octave array. */
status form_shape(shape *size, gateway *g, const mxArray *a);

/* The dimensions as a row of doubles. */
mxArray *form_dims(const shape *size);

/* Makes output `position` doubles, to be filled through *re and, unless im is NULL, *im. */
status form_doubles(double **re, double **im, gateway *g, int position, const shape *size);

/* Makes output `position` a stored form full of zeros, to be filled through *array. */
status form_create(stored *array, gateway *g, int position, const shape *size, long bits,
                   bool is_complex);

/* Drops the imaginary parts of that output if they are all zero, as Octave does. */
void form_narrow(stored *array, gateway *g, int position);

/* Element i of a cell, which must be one row of text. `label` becomes NAME{i}, for messages. */
status form_text(const char **text, size_t *length, char label[FORM_LABEL_SIZE], gateway *g,
                 const mxArray *cell, size_t i, const char *name);

/* A short string, or "" if a is anything else. */
void form_word(char word[FORM_WORD_SIZE], const mxArray *a);

/* What a gateway of mparray can be asked for. `variant` tells apart two that share a body. */
typedef struct {
  const char *name;
  status (*run)(gateway *g, bool variant);
  bool variant;
  int least, most; /* arguments after the name */
} form_operation;

/* Runs the operation that the first input names. A zeroed one ends the list. */
status form_dispatch(gateway *g, const form_operation *operations);

#endif
