{int f; int g} R;
R := (1, 2);
write R.f
+ R.g;
