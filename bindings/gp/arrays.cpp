#include "bindings/gp/arrays.h"

#include <climits>
#include <cstring>

namespace {

thread_local mpz_ptr rooms[4];
thread_local int room_count = 0;
thread_local mpq_ptr rationals = nullptr;

template <class T>
T* on_stack(int64_t count) {
  return reinterpret_cast<T*>(new_chunk(count * sizeof(T) / sizeof(long) + 1));
}

// PARI's kernel decides the order of the limbs.
void write_limbs(uint64_t* to, GEN x) {
  for (long i = 0; i < lgefint(x) - 2; ++i) to[i] = *int_W(x, i);
}

GEN integer_of(const uint64_t* limbs, int64_t count, bool negative) {
  while (count > 0 && limbs[count - 1] == 0) --count;
  if (count == 0) return gen_0;
  GEN x = negative ? cgetineg(count + 2) : cgetipos(count + 2);
  for (long i = 0; i < count; ++i) *int_W(x, i) = static_cast<long>(limbs[i]);
  return x;
}

GEN integer_of(mpz_srcptr x) {
  return integer_of(x->_mp_d, static_cast<int64_t>(mpz_size(x)), mpz_sgn(x) < 0);
}

void view(mpz_ptr to, GEN x) {
  if (lgefint(x) - 2 > INT_MAX) pari_err_OVERFLOW("libpoly [an integer]");
  auto* const limbs = on_stack<uint64_t>(lgefint(x) - 2);
  write_limbs(limbs, x);
  *to = {0, static_cast<int>(signe(x) * (lgefint(x) - 2)), limbs};
}

void find_modulus(GEN x, GEN* modulus) {
  switch (typ(x)) {
    case t_INT:
    case t_FRAC: return;
    case t_INTMOD:
      if (*modulus == nullptr) *modulus = gel(x, 1);
      if (*modulus != gel(x, 1) && equalii(*modulus, gel(x, 1)) == 0)
        pari_err_MODULUS("libpoly", *modulus, gel(x, 1));
      return;
    case t_POL:
    case t_VEC:
    case t_COL:
      for (long i = lontyp[typ(x)]; i < lg(x); ++i) find_modulus(gel(x, i), modulus);
      return;
    default: pari_err_TYPE("libpoly", x);
  }
}

void place(GEN* to, GEN x, GEN dims, GEN variables, long level) {
  if (level == 0) return void(*to = typ(x) == t_POL && lg(x) <= 3 ? simplify_shallow(x) : x);
  if (typ(x) != t_POL || varn(x) != variables[level])
    return place(to, x, dims, variables, level - 1);
  if (lg(x) - 2 > dims[level]) pari_err_TYPE("libpoly [a tower that is not reduced]", x);
  for (long i = 2; i < lg(x); ++i)
    place(to + (i - 2) * volume(dims, level - 1), gel(x, i), dims, variables, level - 1);
}

}  // namespace

Ring ring_of(GEN objects) {
  free_rooms();
  GEN modulus = nullptr;
  find_modulus(objects, &modulus);
  if (modulus == nullptr) return {};
  auto* const words = on_stack<uint64_t>(lgefint(modulus) - 2);
  write_limbs(words, modulus);
  return {modulus, words, lgefint(modulus) - 2};
}

Array array_of(GEN numbers, const Ring& ring) {
  const long start = lontyp[typ(numbers)];
  Array array{lg(numbers) - start, nullptr, nullptr, nullptr};
  for (long i = start; i < lg(numbers); ++i)
    if (typ(gel(numbers, i)) >= t_POL)
      pari_err_TYPE("libpoly [too many variables]", gel(numbers, i));
  if (ring.modulus != nullptr) {
    array.words = on_stack<uint64_t>(array.length * ring.limbs);
    std::memset(array.words, 0, array.length * ring.limbs * sizeof(uint64_t));
    for (long i = 0; i < array.length; ++i) {
      GEN x = gel(numbers, start + i);
      write_limbs(array.words + i * ring.limbs,
                  typ(x) == t_INTMOD ? gel(x, 2) : Rg_to_Fp(x, ring.modulus));
    }
    return array;
  }
  GEN denominator = nullptr, whole = Q_remove_denom(numbers, &denominator);
  array.top = on_stack<__mpz_struct>(array.length + 1);
  array.bottom = array.top + array.length;
  for (long i = 0; i < array.length; ++i) view(array.top + i, gel(whole, start + i));
  view(array.bottom, denominator != nullptr ? denominator : gen_1);
  return array;
}

Array room_for(int64_t length, const Ring& ring) {
  if (ring.modulus != nullptr)
    return {length, on_stack<uint64_t>(length * ring.limbs), nullptr, nullptr};
  mpz_ptr top = nullptr;
  check(poly_z_array_new(&top, length + 1));
  rooms[room_count++] = top;
  mpz_set_ui(top + length, 1);
  return {length, nullptr, top, top + length};
}

mpq_ptr rational_room(int64_t length) {
  check(poly_q_array_new(&rationals, length));
  return rationals;
}

void free_rooms() {
  poly_q_array_free(rationals);
  rationals = nullptr;
  while (room_count > 0) poly_z_array_free(rooms[--room_count]);
}

void check(int status) {
  if (status == POLY_OK) return;
  free_rooms();
  if (status == POLY_EDIVZERO || status == POLY_ENOTUNIT)
    pari_err_INV("libpoly", strtoGENstr(poly_last_error()));
  pari_err(e_MISC, "%s", poly_last_error());
}

GEN zero_of(const Ring& ring) {
  return ring.modulus != nullptr ? mkintmod(gen_0, ring.modulus) : gen_0;
}

GEN polynomial_of(const Array& array, int64_t first, int64_t count, long variable,
                  const Ring& ring) {
  if (count == 0 && ring.modulus != nullptr) return scalarpol(zero_of(ring), variable);
  GEN f = cgetg(count + 2, t_POL);
  f[1] = evalvarn(variable);
  GEN common = ring.modulus != nullptr ? icopy(ring.modulus) : integer_of(array.bottom);
  for (long i = 0; i < count; ++i) {
    if (ring.modulus != nullptr) {
      GEN residue = gel(f, i + 2) = mkintmod(gen_0, common);
      gel(residue, 2) = integer_of(array.words + (first + i) * ring.limbs, ring.limbs, false);
    } else {
      GEN top = integer_of(array.top + first + i);
      gel(f, i + 2) = equali1(common) != 0 ? top : Qdivii(top, common);
    }
  }
  return normalizepol_lg(f, count + 2);
}

GEN fraction_of(mpq_srcptr x) {
  return Qdivii(integer_of(mpq_numref(x)), integer_of(mpq_denref(x)));
}

mpq_ptr rationals_of(const Array& array) {
  auto* const all = on_stack<__mpq_struct>(array.length);
  for (long i = 0; i < array.length; ++i) all[i] = {array.top[i], *array.bottom};
  return all;
}

void widen_dims(GEN dims, GEN x, GEN variables, long level) {
  if (level == 0) return;
  if (typ(x) != t_POL || varn(x) != variables[level])
    return widen_dims(dims, x, variables, level - 1);
  dims[level] = maxss(dims[level], lg(x) - 2);
  for (long i = 2; i < lg(x); ++i) widen_dims(dims, gel(x, i), variables, level - 1);
}

long volume(GEN dims, long level) {
  long size = 1;
  for (long i = 1; i <= level; ++i)
    if (__builtin_mul_overflow(size, dims[i], &size)) pari_err_OVERFLOW("libpoly [degrees]");
  return size;
}

GEN flattened(GEN x, GEN dims, GEN variables, long level) {
  GEN numbers = zerovec(volume(dims, level));
  place(&gel(numbers, 1), x, dims, variables, level);
  return numbers;
}

GEN main_variables(GEN polys) {
  if (typ(polys) != t_VEC) pari_err_TYPE("libpoly [tower]", polys);
  GEN variables = cgetg(lg(polys), t_VECSMALL);
  for (long i = 1; i < lg(polys); ++i) {
    GEN f = gel(polys, i);
    if (typ(f) != t_POL || degpol(f) < 1) pari_err_CONSTPOL("libpoly [tower]");
    if (i > 1 && varncmp(varn(f), variables[i - 1]) >= 0)
      pari_err_PRIORITY("libpoly [tower]", f, "<=", variables[i - 1]);
    variables[i] = varn(f);
  }
  return variables;
}
