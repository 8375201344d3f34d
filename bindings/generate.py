"""Writes what is derived from the C headers: the Fortran module, Python's table of signatures, the
record of the interface, and the tests' table of calls."""

from __future__ import annotations

import argparse
import re
import textwrap
from pathlib import Path

from declarations import Function, Parameter, constants, functions

FORTRAN_TYPES = {"int": "integer(c_int)", "int64_t": "integer(c_int64_t)",
                 "uint64_t": "integer(c_int64_t)", "double": "real(c_double)",
                 "char": "character(kind=c_char)", "poly_watcher": "type(c_funptr)"}
CTYPES = {"int": "c_int", "int64_t": "c_int64", "uint64_t": "c_uint64", "double": "c_double",
          "void": "None"}

# C does not say which pointers lead to one number, or may be NULL. These match "function name".
SCALARS = re.compile(r".* (n[cgqrstuv]|count|size|limbs|length|nvars|root|divisible|ring)"
                     r"|poly_zp_(vec_dot c|last_factor factor|resultant\w* r)")
OPTIONAL = re.compile(r".* vars|poly_text_parse\w* (name|modulus|earlier)"
                      r"|\w+_shape .*|poly_q_array_set_\w+ den"
                      r"|\w+_get_decimal (text|size)|poly_ts_branches_get (ts|answer|length)"
                      r"|.* multiplicity|poly_sparse_(new n|from_text n|get exponents)")

FORTRAN_HELPER = """contains

  ! The text at an address that a function has given, such as poly_last_error().
  function poly_string(address) result(string)
    type(c_ptr), intent(in) :: address
    character(len=:), allocatable :: string
    character(kind=c_char), pointer :: bytes(:)
    integer :: length
    call c_f_pointer(address, bytes, [huge(length)])
    length = 0
    do while (bytes(length + 1) /= c_null_char)
      length = length + 1
    end do
    allocate(character(len=length) :: string)
    string = transfer(bytes(:length), string)
  end function
end module"""


def fortran_declaration(function: Function, parameter: Parameter) -> str:
    key, target = f"{function.name} {parameter.name}", parameter.type.rstrip("*")
    stars = parameter.type.count("*") + parameter.type.endswith("ptr*")
    if stars == 0 or (stars == 1 and target not in FORTRAN_TYPES):
        return f"{FORTRAN_TYPES.get(parameter.type, 'type(c_ptr)')}, value :: {parameter.name}"
    attributes = ["type(c_ptr)" if stars == 2 else FORTRAN_TYPES[target]]
    attributes += ["intent(in)"] * (parameter.const and stars == 1)
    attributes += ["optional"] * bool(OPTIONAL.fullmatch(key))
    one_handle = stars == 2 and key != "poly_sparse_substitute values"
    shape = "" if one_handle or SCALARS.fullmatch(key) else "(*)"
    return f"{', '.join(attributes)} :: {parameter.name}{shape}"


def fortran_interface(function: Function) -> list[str]:
    result = FORTRAN_TYPES.get(function.result, "type(c_ptr)")
    kind = "subroutine" if function.result == "void" else "function"
    names = ", ".join(parameter.name for parameter in function.parameters)
    head = f"{result + ' ' if kind == 'function' else ''}{kind} {function.name}({names}) bind(c)"
    return ([" &\n        ".join(textwrap.wrap(head, 90)), "  import"]
            + [f"  {fortran_declaration(function, each)}" for each in function.parameters]
            + [f"end {kind}"])


def fortran() -> list[str]:
    return (["! The whole C interface of libpoly, generated from its headers, which describe it.",
             "module libpoly", "  use, intrinsic :: iso_c_binding", "  implicit none"]
            + [f"  integer(c_int), parameter :: {name} = {value}"
               for name, value in constants().items()]
            + ["  interface"]
            + [f"    {line}" for function in functions() for line in fortran_interface(function)]
            + ["  end interface", FORTRAN_HELPER])


def python() -> list[str]:
    def signature(function: Function) -> str:
        result = "c_char_p" if function.result == "char*" else CTYPES.get(function.result)
        types = ", ".join(CTYPES.get(each.type, "c_void_p") for each in function.parameters)
        return f'    "{function.name}": ({result or "c_void_p"}, [{types}]),'

    return (['"""The types and constants of the C interface, generated from its headers."""',
             "from ctypes import c_char_p, c_double, c_int, c_int64, c_uint64, c_void_p",
             "from typing import Any", "",
             "FUNCTIONS: dict[str, tuple[Any, list[Any]]] = {", *map(signature, functions()), "}"]
            + [f"{name} = {value}" for name, value in constants().items()])


def c_type(parameter: Parameter) -> str:
    return "const " * parameter.const + parameter.type


def interface() -> list[str]:
    """Parameter names count, since Fortran callers may use them."""
    return sorted([f"{each.name}({', '.join(f'{c_type(x)} {x.name}' for x in each.parameters)})"
                   f" -> {each.result}" for each in functions()]
                  + [f"{name} = {value}" for name, value in constants().items()])


def calls() -> list[str]:
    def row(function: Function) -> str:
        names = "".join(f"{each.name} " for each in function.parameters)
        values = "".join(f'auto {each.name}_ = given.get<{c_type(each)}>({i}, "{each.name}"); '
                         for i, each in enumerate(function.parameters))
        passed = ", ".join(f"{each.name}_" for each in function.parameters)
        return (f'{{"{function.name}", "{names}", []([[maybe_unused]] Arguments& given) '
                f"{{ {values}return {function.name}({passed}); }}}},")

    return [row(each) for each in functions()
            if each.result == "int" and each.name != "poly_num_threads"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path, help="a .f90, .py, .txt or .inc file")
    output = parser.parse_args().output
    writer = {".f90": fortran, ".py": python, ".txt": interface, ".inc": calls}[output.suffix]
    output.write_text("\n".join(writer()) + "\n")


if __name__ == "__main__":
    main()
