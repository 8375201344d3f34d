\\ libpoly from GP, conversion included, against GP's own arithmetic.
default(nbthreads, 1);

\\ A job returns its result only when asked to, since GP would copy it.
keep(wanted, result) = if(wanted, result, 0);

milliseconds(job) = {
  my(start = getwalltime(), runs = 0);
  until(getwalltime() - start >= 200, job(0); runs++);
  (getwalltime() - start) / runs;
}

race(name, ours, theirs) = {
  my(best = [oo, oo]);
  if(ours(1) != theirs(1), error("the answers differ: ", name));
  for(round = 1, 3, best = [min(best[1], milliseconds(ours)), min(best[2], milliseconds(theirs))]);
  printf("GP      %-44s%10.3f ms%10.3f ms%8.2f\n", name, best[1], best[2], best[2] / best[1]);
}

{
  my(some = (n, c) -> x^n + Pol(vector(n, i, random(c))));
  foreach([998244353, 2^61 - 1], p,
    foreach([1000, 10^6], n,
      my(a = some(n, p) * Mod(1, p), b = some(n, p) * Mod(1, p));
      race(Str("product of degree ", n, ", ", exponent(p) + 1, "-bit prime"),
        k -> keep(k, polymul(a, b)), k -> keep(k, a * b))));
  my(one = Mod(1, 998244353), a = some(10^4, 2^29) * one, b = some(10^4, 2^29) * one, c = a * b + one);
  race("division of degree 20000 by 10000",
        k -> keep(k, polydivrem(c, a)), k -> keep(k, divrem(c, a)));
  race("gcd of degree 10000", k -> keep(k, polygcd(a, b)), k -> my(g = gcd(a, b)); keep(k, g / pollead(g)));
  a = some(10^4, 2^1000); b = some(10^4, 2^1000);
  race("product of degree 10000, 1000-bit integers",
        k -> keep(k, polymul(a, b)), k -> keep(k, a * b));
  my(element = () -> one * Pol(vector(30, i, Pol(vector(30, j, random(2^29)), z)), y));
  my(T = [subst(some(30, 2^29), x, z) * one, y^30 + element()], lifted = f -> Mod(f * Mod(1, T[1]), T[2] * Mod(1, T[1])));
  a = element(); b = element();
  my(u = lifted(a), v = lifted(b));
  race("product in a tower of degrees 30, 30",
        k -> keep(k, towermul(a, b, T)), k -> keep(k, liftpol(u * v)));
}
