// A library whose helpers cannot be modelled.

void upload(double value);
void archive(double value);
static void flush(double value) { upload(value); }
static void record(double value) { flush(value); }

static void fence(void) { __asm__("nop"); }
static void settle(void) { fence(); }
