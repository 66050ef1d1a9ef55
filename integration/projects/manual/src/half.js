const half = (n) => n / 2;
half(4);
