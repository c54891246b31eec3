// Sorts some measurements, and reports 100% of their statistics: a_1 & {b}, ~$#^\.
//@ init in = [7, -3, 12, 7, 0, 25, 4, 9, 7]
//@ level private: measurements
//@ level public: out
int[8] measurements;
int[4] histogram;
{int low; int high} range;
int i;
int j;
int key;
int total_of_all_the_measurements_that_were_read;
int mean;
int variance;
int wanted;
int found;
while (i < 8) {
  read measurements[i];
  total_of_all_the_measurements_that_were_read := total_of_all_the_measurements_that_were_read + measurements[i];
  i := i + 1;
}
i := 1;
while (i < 8) {
  key := measurements[i];
  j := i - 1;
  while (j >= 0 && measurements[j] > key) {
    measurements[j + 1] := measurements[j];
    j := j - 1;
  }
  measurements[j + 1] := key;
  i := i + 1;
}
range := (measurements[0], measurements[7]);
mean := total_of_all_the_measurements_that_were_read / 8;
i := 0;
while (i < 8) {
  variance := variance + (measurements[i] - mean) * (measurements[i] - mean) / 8;
  if (range.high > range.low) {
    j := (measurements[i] - range.low) * 3 / (range.high - range.low);
  } else {
    j := 0;
  }
  histogram[j] := histogram[j] + 1;
  i := i + 1;
}
read wanted;
found := -1;
i := 0;
while (i < 8) {
  if (measurements[i] == wanted) {
    found := i;
    break;
  }
  if (measurements[i] % 2 == 0 || measurements[i] > wanted) {
    write measurements[i];
  }
  i := i + 1;
}
write mean;
write variance;
write found;
