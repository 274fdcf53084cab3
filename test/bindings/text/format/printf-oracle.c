/* Answers each line "<type> <bits in hex> <format>" of a file with what the C library's printf makes of it.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char** argv) {
  FILE* questions = argc == 2 ? fopen(argv[1], "r") : NULL;
  if (!questions) return 1;
  for (char line[256]; fgets(line, sizeof line, questions);) {
    char* format;
    unsigned long long bits = strtoull(line + 2, &format, 16);
    double number;
    memcpy(&number, &bits, sizeof number);
    ++format;
    if (line[0] == 'i') printf(format, (int)bits);
    if (line[0] == 'l') printf(format, bits);
    if (line[0] == 'f') printf(format, number);
    if (line[0] == 'p') printf(format, (void*)(size_t)bits);
    if (line[0] == 's') printf(format, "some text" + bits);
  }
  return fclose(questions);
}
