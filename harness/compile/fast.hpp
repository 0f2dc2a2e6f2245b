// Comes before a plug-in's generated code. After every evaluation that code asks Verilator's
// runtime for messages from other threads. There are none, and asking takes a third of the time.
#include "verilated.h"

#define mtaskId(id) debug()
#define endOfThreadMTask(queue) debug()
#define endOfEval(queue) debug()
