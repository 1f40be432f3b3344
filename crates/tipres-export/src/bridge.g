# The bridge from QPA to tipres. In GAP:
#
#   Read("tipres.g");
#   TipresWrite("example.quiver", A, rec(M := M));   # an algebra, and modules by name
#   TipresString(A, rec());                          # the same text, as a string
#   TipresResolve(M, 10);                            # the minimal resolution, steps 0 to 10
#   TipresResolve(M, 10, "green-solberg");           # or "koszul"
#   TipresModule("tau(M) + N", rec(M := M, N := N)); # a module expression, as a QPA module
#   TipresModule(A, "cosyzygy(simple 1)");           # the same, with no named modules
#   TipresDecompose(M);                              # the indecomposable summands, with repeats
#
# TipresResolve returns a record with the keys of `tipres resolve --maps --json`. Entry n + 1 of
# .ranks, .betti and .terms describes step n, with vertices by number. Entry n of .differentials is
# the map from step n, as a list of [row, column, element of A], counted from 1: column j is the
# image of generator j. There is no .augmentation.
#
# The field is the rationals, a number field, GF(p), or GF(p^n) with at most 2^16 elements.

LoadPackage("qpa", false);

# The command. Set it yourself, before or after reading this file, if it is not on the PATH.
if not IsBound(TipresCommand) then
  TipresCommand := Filename(DirectoriesSystemPrograms(), "tipres");
fi;

# The private functions.
TIPRES := rec();

# A name as the file spells it: bare if it is a letter with digits, else in quotes.
TIPRES.Quoted := function(name)
  if name[1] in CHARS_UALPHA or name[1] in CHARS_LALPHA then
    if ForAll(name{[2 .. Length(name)]}, IsDigitChar) then return name; fi;
  fi;
  return Concatenation("\"", ReplacedString(ReplacedString(name, "\\", "\\\\"), "\"", "\\\""), "\"");
end;

# Distinct names for the file. QPA lets a name repeat, be empty, or hold control characters.
TIPRES.Distinct := function(wanted)
  local taken, name, distinct;
  taken := [];
  distinct := [];
  for name in wanted do
    name := Filtered(name, c -> IntChar(c) >= 32);
    while name = "" or name in taken do name := Concatenation(name, "_"); od;
    AddSet(taken, name);
    Add(distinct, TIPRES.Quoted(name));
  od;
  return distinct;
end;

TIPRES.Times := function(scalar, monomial)
  if scalar = "1" then return monomial; fi;
  if not ForAll(scalar, IsDigitChar) then scalar := Concatenation("(", scalar, ")"); fi;
  return Concatenation(scalar, "*", monomial);
end;

# The constant term comes first.
TIPRES.Polynomial := function(coefficients, z)
  local terms;
  terms := List(Filtered([Length(coefficients), Length(coefficients) - 1 .. 2], i -> coefficients[i] <> 0),
    i -> TIPRES.Times(String(coefficients[i]), Concatenation(z, "^", String(i - 1))));
  if coefficients[1] <> 0 or terms = [] then Add(terms, String(coefficients[1])); fi;
  return ReplacedString(JoinStringsWithSeparator(terms, " + "), "+ -", "- ");
end;

# The field K: its .name in the file, the .generator that the file calls z, and a .write function.
TIPRES.Field := function(K, z)
  local p, degree, generator, modulus, basis, name, number;
  p := Characteristic(K);
  if IsRationals(K) then
    return rec(name := "QQ", generator := 1, write := String);
  elif IsFFECollection(K) and Size(K) = p then
    name := Concatenation("GF(", String(p), ")");
    return rec(name := name, generator := One(K), write := c -> String(Int(c)));
  elif IsFFECollection(K) and Size(K) <= 2^16 then
    # Up to this size both systems use the Conway polynomial.
    degree := DegreeOverPrimeField(K);
    generator := Z(Size(K));
    name := Concatenation("GF(", String(p), "^", String(degree), ", ", z, ")");
    number := Int;
  elif IsAlgebraicExtension(K) and IsRationals(LeftActingDomain(K)) or IsCyclotomicCollection(K) then
    generator := PrimitiveElement(K);
    modulus := CoefficientsOfUnivariatePolynomial(MinimalPolynomial(Rationals, generator));
    degree := Length(modulus) - 1;
    name := Concatenation("QQ[", z, "]/(", TIPRES.Polynomial(modulus, z), ")");
    number := IdFunc;
  else
    ErrorNoReturn("tipres: the bridge cannot write the field ", K);
  fi;
  if not IsPrimeField(LeftActingDomain(K)) then K := AsField(PrimeField(K), K); fi;
  basis := Basis(K, List([0 .. degree - 1], i -> generator^i));
  return rec(name := name, generator := generator,
    write := c -> TIPRES.Polynomial(List(Coefficients(basis, c * One(K)), number), z));
end;

TIPRES.PathAlgebra := function(A)
  if not IsQuiverAlgebra(A) then
    ErrorNoReturn("tipres: expected a path algebra or a quotient of one");
  fi;
  return OriginalPathAlgebra(A);
end;

# The vertices, then the arrows. A path's !.gen_pos is its place in this list.
TIPRES.Letters := function(A)
  local Q;
  Q := QuiverOfPathAlgebra(TIPRES.PathAlgebra(A));
  return Concatenation(VerticesOfQuiver(Q), ArrowsOfQuiver(Q));
end;

TIPRES.Element := function(f, names, field)
  local pairs, term;
  pairs := CoefficientsAndMagmaElements(f);
  term := function(i)
    local letters;
    letters := WalkOfPath(pairs[2 * i - 1]);
    if letters = [] then letters := [pairs[2 * i - 1]]; fi;
    return TIPRES.Times(field.write(pairs[2 * i]),
      JoinStringsWithSeparator(List(letters, x -> names[x!.gen_pos]), "*"));
  end;
  return JoinStringsWithSeparator(List([1 .. Length(pairs) / 2], term), " + ");
end;

TIPRES.Module := function(M, A, names, field)
  local arrows, dimensions, matrices, bracketed, acting;
  if not IsPathAlgebraMatModule(M) or not IsIdenticalObj(RightActingAlgebra(M), A) then
    ErrorNoReturn("tipres: expected a QPA module over the given algebra");
  fi;
  arrows := ArrowsOfQuiver(QuiverOfPathAlgebra(A));
  dimensions := JoinStringsWithSeparator(List(DimensionVector(M), String), ", ");
  matrices := MatricesOfPathAlgebraModule(M);
  bracketed := items -> Concatenation("[", JoinStringsWithSeparator(items, ", "), "]");
  # QPA pads a matrix with no entries with zeros. Those, like all zero matrices, are left out.
  acting := List(Filtered([1 .. Length(arrows)], i -> not IsZero(matrices[i])),
    i -> Concatenation("\n  ", names[arrows[i]!.gen_pos], " = ",
      bracketed(List(matrices[i], row -> bracketed(List(row, field.write))))));
  return Concatenation("representation (", dimensions, ")", JoinStringsWithSeparator(acting, ""));
end;

# The paths of length 1 to 3, or some of them: enough to tell one order from another.
TIPRES.Sample := function(Q)
  local layers, i;
  layers := [ArrowsOfQuiver(Q)];
  for i in [1, 2] do
    Add(layers, Concatenation(List(layers[i]{[1 .. Minimum(30, Length(layers[i]))]},
      p -> List(Filtered(layers[1], a -> SourceOfPath(a) = TargetOfPath(p)), a -> p * a))));
  od;
  return Concatenation(layers);
end;

# The order statement that agrees with the order of A on a sample of paths, or fail.
TIPRES.Order := function(A, name)
  local Q, O, arrows, weights, weight, sample, ascending, ties, side, key, text;
  Q := QuiverOfPathAlgebra(TIPRES.PathAlgebra(A));
  O := OrderingOfQuiver(Q);
  weights := List(ArrowsOfQuiver(Q), a -> 1);
  if IsWeightOrdering(O) then weights := O!.weight; fi;
  if not (IsLengthOrdering(O) or IsWeightOrdering(O)) or not ForAll(weights, IsPosInt)
      or not HasNextOrdering(O) or not IsLexicographicOrdering(NextOrdering(O)) then
    return fail;
  fi;
  weight := a -> weights[a!.gen_pos - NumberOfVertices(Q)];
  ascending := function(paths, ordering)
    paths := ShallowCopy(paths);
    Sort(paths, {p, q} -> LessThanByOrdering(ordering, p, q));
    return paths;
  end;
  arrows := ascending(ArrowsOfQuiver(Q), NextOrdering(O));
  sample := ascending(TIPRES.Sample(Q), O);
  ties := [];
  ties{List(arrows, a -> a!.gen_pos)} := [1 .. Length(arrows)];
  for side in [["deglex", IdFunc], ["degrightlex", Reversed]] do
    key := p -> [Sum(WalkOfPath(p), weight), side[2](List(WalkOfPath(p), a -> ties[a!.gen_pos]))];
    if IsSSortedList(List(sample, key)) then
      # QPA lists arrows from the smallest up, and a .quiver file by default from the largest down.
      text := Concatenation("order ", side[1], " ", JoinStringsWithSeparator(List(arrows, name), " < "));
      if Set(weights) = [1] then return text; fi;
      return Concatenation(text, " by ", JoinStringsWithSeparator(
        List(arrows, a -> Concatenation(name(a), " = ", String(weight(a)))), ", "));
    fi;
  od;
  return fail;
end;

# The file, under the given names of the letters.
TIPRES.File := function(A, modules, names, field)
  local Q, name, lines, arrows, order, keys;
  Q := QuiverOfPathAlgebra(A);
  name := x -> names[x!.gen_pos];
  lines := [Concatenation("field ", field.name),
    Concatenation("vertices ", JoinStringsWithSeparator(List(VerticesOfQuiver(Q), name), ", "))];
  arrows := ArrowsOfQuiver(Q);
  if arrows <> [] then
    Add(lines, "arrows");
    Append(lines, List(arrows,
      a -> Concatenation("  ", name(a), ": ", name(SourceOfPath(a)), " -> ", name(TargetOfPath(a)))));
    order := TIPRES.Order(A, name);
    if order = fail then
      order := "# QPA's order has no spelling here, so Groebner bases will differ from QPA's.";
      Info(InfoWarning, 1, "tipres: the order of this algebra cannot be carried over, and is left out");
    fi;
    Add(lines, order);
  fi;
  if not ForAll(RelationsOfAlgebra(A), IsZero) then
    Add(lines, "relations");
    Append(lines, List(Filtered(RelationsOfAlgebra(A), f -> not IsZero(f)),
      f -> Concatenation("  ", TIPRES.Element(f, names, field))));
  fi;
  keys := SortedList(RecNames(modules));
  Append(lines, ListN(keys, TIPRES.Distinct(keys), {key, title} ->
    Concatenation("module ", title, " = ", TIPRES.Module(modules.(key), A, names, field))));
  return Concatenation(JoinStringsWithSeparator(lines, "\n"), "\n");
end;

TipresString := function(A, modules)
  local names, z;
  names := List(TIPRES.Letters(A), String);
  z := First(List([0 .. Length(names)], i -> Concatenation("z", String(i))), z -> not z in names);
  if not "z" in names then z := "z"; fi;
  names := TIPRES.Distinct(Concatenation([z], names));
  return TIPRES.File(A, modules, names{[2 .. Length(names)]}, TIPRES.Field(LeftActingDomain(A), z));
end;

TipresWrite := function(file, A, modules)
  if FileString(file, TipresString(A, modules)) = fail then
    ErrorNoReturn("tipres: cannot write ", file);
  fi;
end;

# The command's JSON as GAP's records and lists. No string in it holds a quote.
TIPRES.Json := function(text)
  local pieces, code, i;
  pieces := SplitString(text, "\"");
  code := "";
  for i in [1 .. Length(pieces)] do
    if IsOddInt(i) then
      Append(code, Concatenation(List(ReplacedString(pieces[i], "null", "fail"), function(c)
        if c = '{' then return "rec("; elif c = '}' then return ")"; elif c = ':' then return ":="; fi;
        return [c];
      end)));
    else
      Append(code, Concatenation("(\"", pieces[i], "\")"));
    fi;
  od;
  return EvalString(code);
end;

# The element of A that the command prints as, say, (z + 1)*x3*x4^2, where xi is letter i.
TIPRES.Parse := function(text, letters, z)
  local pieces, code, piece, digits;
  pieces := SplitString(text, "x");
  code := Concatenation("{x, z} -> ", pieces[1]);
  for piece in pieces{[2 .. Length(pieces)]} do
    digits := PositionProperty(Concatenation(piece, " "), c -> not IsDigitChar(c)) - 1;
    Append(code, Concatenation("x[", piece{[1 .. digits]}, "]", piece{[digits + 1 .. Length(piece)]}));
  od;
  return EvalString(code)(letters, z);
end;

# Runs a subcommand on A and the modules, with xi for letter i, and returns its JSON.
TIPRES.Run := function(A, modules, subcommand, arguments)
  local text, output, status;
  if TipresCommand = fail or IsExecutableFile(TipresCommand) <> true then
    ErrorNoReturn("tipres: the command was not found; set TipresCommand to its path");
  fi;
  text := TIPRES.File(A, modules, List([1 .. Length(TIPRES.Letters(A))], i -> Concatenation("x", String(i))),
    TIPRES.Field(LeftActingDomain(A), "z"));
  output := "";
  status := Process(DirectoryCurrent(), TipresCommand, InputTextString(text), OutputTextString(output, true),
    Concatenation([subcommand, "-"], arguments, ["--json"]));
  if status <> 0 then
    ErrorNoReturn("tipres: the command ended with status ", status);
  fi;
  return TIPRES.Json(output);
end;

# The QPA module with the .dimension_vector and the .matrices of a record from TIPRES.Run.
TIPRES.FromMatrices := function(A, data)
  local K, z, matrices, arrow, rows;
  if Sum(data.dimension_vector) = 0 then return ZeroModule(A); fi;
  K := LeftActingDomain(A);
  z := TIPRES.Field(K, "z").generator;
  matrices := [];
  for arrow in ArrowsOfQuiver(QuiverOfPathAlgebra(A)) do
    rows := data.matrices.(Concatenation("x", String(arrow!.gen_pos)));
    if rows <> [] and rows[1] <> [] then
      Add(matrices, [String(arrow), List(rows, row -> List(row, text -> TIPRES.Parse(text, [], z) * One(K)))]);
    fi;
  od;
  if not IsDuplicateFree(List(ArrowsOfQuiver(QuiverOfPathAlgebra(A)), String)) then
    ErrorNoReturn("tipres: QPA takes matrices by the names of the arrows, and two arrows have one name");
  fi;
  return RightModuleOverPathAlgebra(A, data.dimension_vector, matrices);
end;

TipresModule := function(first, second)
  local A, expression, modules;
  if IsString(first) and IsRecord(second) and RecNames(second) <> []
      and ForAll(RecNames(second), key -> IsPathAlgebraMatModule(second.(key))) then
    A := RightActingAlgebra(second.(RecNames(second)[1]));
    expression := first;
    modules := second;
  elif IsQuiverAlgebra(first) and IsString(second) then
    A := first;
    expression := second;
    modules := rec();
  else
    ErrorNoReturn("usage: TipresModule(expression, rec(M := M, ...)) or TipresModule(algebra, expression)");
  fi;
  return TIPRES.FromMatrices(A, TIPRES.Run(A, modules, "module", [expression, "--matrices"]));
end;

TipresDecompose := function(M)
  local A, result;
  if not IsPathAlgebraMatModule(M) then ErrorNoReturn("usage: TipresDecompose(module)"); fi;
  A := RightActingAlgebra(M);
  result := TIPRES.Run(A, rec(M := M), "decompose", ["M", "--matrices"]);
  if IsBound(result.complete) and result.complete = false then
    Info(InfoWarning, 1, "tipres: a summand was not proved indecomposable");
  fi;
  return List(result.modules, data -> TIPRES.FromMatrices(A, data));
end;

TipresResolve := function(M, length, method...)
  local A, field, letters, result, term;
  if not (IsPathAlgebraMatModule(M) and IsInt(length) and length >= 0
      and Length(method) <= 1 and ForAll(method, IsString)) then
    ErrorNoReturn("usage: TipresResolve(module, length[, method])");
  fi;
  A := RightActingAlgebra(M);
  field := TIPRES.Field(LeftActingDomain(A), "z");
  letters := TIPRES.Letters(A);
  result := TIPRES.Run(A, rec(M := M), "resolve", Concatenation(
    ["--module", "M", "--length", String(length), "--maps"], List(method, name -> Concatenation("--method=", name))));
  # A quotient lists its identity before the letters.
  letters := Reversed(Reversed(GeneratorsOfAlgebra(A)){[1 .. Length(letters)]});
  result.differentials := List(result.differentials, map -> List(map,
    entry -> [entry[1] + 1, entry[2] + 1, TIPRES.Parse(entry[3], letters, field.generator)]));
  for term in result.terms do
    term.vertices := List(term.vertices, name -> Int(name{[2 .. Length(name)]}));
  od;
  # It refers to a presentation of M that GAP never sees.
  Unbind(result.augmentation);
  return result;
end;
