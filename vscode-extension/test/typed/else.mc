int s;
if (s > 0)
  s := 1;
else
  skip;
write s;
