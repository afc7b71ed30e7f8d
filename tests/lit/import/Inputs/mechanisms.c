int svt(float q[], int size, float epsilon, float T, int N) {
  "TYPES: q: <*, *>; size: <0, 0>; epsilon: <0, 0>; T: <0, 0>; N: <0, 0>";
  "PRECONDITION: ALL_DIFFER; ASSUME(N > 0);";
  "CHECK: epsilon";
  float threshold = T + Lap(2 / epsilon);
  int count = 0, i = 0;
  while (count < N && i < size) {
    float eta = Lap(4 * N / epsilon);
    if (q[i] + eta >= threshold) {
      CHECKDP_OUTPUT(1);
      count = count + 1;
    } else {
      CHECKDP_OUTPUT(0);
    }
    i = i + 1;
  }
}

int gap_svt(int q[], int size, int epsilon, int T, int N) {
  "TYPES: q: <*, *>; size: <0, 0>; epsilon: <0, 0>; T: <0, 0>; N: <0, 0>";
  "PRECONDITION: ALL_DIFFER; ASSUME(N > 0)";
  "CHECK: epsilon";
  int threshold = T + Lap(2 / epsilon), count = 0;
  for (int i = 0; count < N && i < size; i++) {
    int gap = q[i] + Lap(4 * N / epsilon) - threshold;
    if (gap >= 0) {
      CHECKDP_OUTPUT(gap);
      count++;
    } else {
      CHECKDP_OUTPUT(0);
    }
  }
}

int noisy_max(float q[], int size, float epsilon) {
  "TYPES: q: <*, *>; size: <0, 0>; epsilon: <0, 0>";
  "PRECONDITION: ALL_DIFFER";
  "CHECK: epsilon";
  int winner = 0, best = 0;
  for (int i = 0; i < size; i++) {
    int score = q[i] + Lap(2 / epsilon);
    if (score > best || i == 0) {
      winner = i;
      best = score;
    }
  }
  CHECKDP_OUTPUT(winner);
}

int partial_sum(float q[], int size, float epsilon) {
  "TYPES: q: <*, *>; size: <0, 0>; epsilon: <0, 0>";
  "PRECONDITION: ONE_DIFFER";
  "CHECK: 1/2 * epsilon";
  int sum = 0;
  for (float i = 0; i < size; i = i + 1)
    sum = sum + q[i];
  CHECKDP_OUTPUT(sum + Lap(2 / epsilon));
}

int no_query_noise(float q[], int size, float epsilon, float T) {
  "TYPES: q: <*, *>; size: <0, 0>; epsilon: <0, 0>; T: <0, 0>";
  "PRECONDITION: ALL_DIFFER";
  "CHECK: epsilon";
  float threshold = T + Lap(2 / epsilon);
  for (int i = 0; i < size; i++)
    CHECKDP_OUTPUT(q[i] >= threshold);
}
