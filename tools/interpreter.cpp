// Python, linked with a sanitizer. Preloading one instead would also reach the tests' peers.
#include <Python.h>

int main(int count, char** arguments) { return Py_BytesMain(count, arguments); }
