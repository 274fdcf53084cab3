#define ECHO(name, type) \
  type echo_##name(type in) { return in; }
