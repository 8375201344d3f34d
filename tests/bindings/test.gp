\\ Each function against GP's own arithmetic.
setrand(1);
same(a, b) = if(a != b, error("got ", a, " for ", b));
fails(f) = iferr(f(), E, return); error("no error from ", f);
monic(f) = if(f, f / pollead(f), f);
reduced(f, T) = forstep(i = #T, 1, -1, f = divrem(f, T[i], variable(T[i]))[2]); f;

{
  foreach([1, 1/6, Mod(1, 7), Mod(1, 2^64 - 59), Mod(1, 2^127 - 1)], one,
    foreach([1, 2, 40, 300], n,
      my([a, b, c] = vector(3, i, one * (x^n + Pol(vector(n, j, random([-2^70, 2^70]))))));
      same(polymul(a, b), a * b);
      same(polydivrem(a * b + c, b), divrem(a * b + c, b));
      same(polyshift(a, -3), subst(a, x, x - 3));
      same(monic(polygcd(a * c, b * c)), monic(gcd(a * c, b * c)))));
  same(polymul(0, y + 1), 0);
  same(polymul(2, y + 1), 2 * y + 2);
  same(polygcd(4 * x^2 - 4, 6 * x + 6), 2 * x + 2);
  fails(() -> polydivrem(x, 0));
  fails(() -> polymul(x + y, x));
  fails(() -> polymul(1.5 * x, x));
  fails(() -> polymul(Mod(1, 5) * x, Mod(1, 7)));

  foreach([1, Mod(1, 962592769)], one,
    my(T = one * [z^2 - 2, 3 * y^3 - z * y - 1], a = y^4 * z + 5 * y + z^3, b = y * z / 7 - 1);
    same(towerreduce(a, T), reduced(a, T));
    same(towermul(a + x, b, T), reduced((a + x) * b, T));
    same(reduced(towerinv(a, T) * a, T), 1);
    same(towergcd((x - b) * (x + y), (x - b) * (x + z), T), one * (x - b));
    fails(() -> towerinv(z - 1, one * [z^2 - 1])));

  \\ A result of 0 keeps its modulus, and a tower may not lose a degree to one.
  my(u = Mod(1, 7), T = [z^2 - 3, y^2 - z]);
  foreach([polydivrem(u * x^2, x)[2], polydivrem(u, x)[1], polymul(u * x, Pol(0)), polygcd(0 * u, 0),
           towerreduce(u * (y^2 - z), T), towermul(u * x, 0, T), towergcd(0 * u, 0, T)], zero,
    same(lift(zero + 9), 2));
  fails(() -> towerreduce(u * y^3, [7 * y^2 + y - 2]));

  same(polyshift(x^2, 1/2), (x + 1/2)^2);
  same(polyshift(y^2), (y + 1)^2);
  my(f = polchebyshev(30), found = polyrealroots(f^2, 1e-20), known = polrootsreal(f));
  same(#found, 30);
  for(i = 1, 30, my([lo, hi, m] = found[i]); same([lo < known[i], known[i] < hi, hi - lo <= 1e-20, m], [1, 1, 1, 2]));
  same(polyrealroots(x^2 + 1), []);
  fails(() -> polyrealroots(0));
  fails(() -> polyrealroots(Mod(1, 7) * x));
  same(round(towerrealroots([y^2 - 16, x^2 - y], 1/100)), [[[4, 4], [-2, -2]], [[4, 4], [2, 2]]]);
  fails(() -> towerrealroots([y^2 - 1, (y - 1) * x + 1]));

  \\ An alarm takes the way of Ctrl-C.
  my(long = pollaguerre(4000), start = getwalltime());
  same(type(alarm(1, polyrealroots(long))), "t_ERROR");
  same(getwalltime() - start < 10000, 1);
  same(polymul(x, x), x^2);
  print("all agree");
}
