static inline int parity(int n) { return (unsigned _BitInt(1))n; }
