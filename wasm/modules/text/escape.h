#ifndef TEXT_ESCAPE_H
#define TEXT_ESCAPE_H

/* bindings/text/escapes.ts has the same numbers. */
typedef enum { ESCAPE_NONE, ESCAPE_HTML, ESCAPE_JSON, ESCAPE_CSV, ESCAPE_CSV_DEFUSED } Escape;

#endif
