at := -1;
for (i := 0; i < text# && at < 0; i++) {
  j := 0;
  while (j < pattern# && text[i + j] == pattern[j]) { // want out-of-bounds
    j++;
  }
  if (j == pattern#) {
    at := i;
  }
}
write at;
