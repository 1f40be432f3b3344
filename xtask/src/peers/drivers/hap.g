# HAP's jobs. Each takes a finite group, the characteristic and the last degree.
LoadPackage("hap", false);;

# Each equation is a pair of words in the generators, which are counted from 0.
PresentedPGroup := function(p, generators, equations)
  local F, word, G;
  F := FreeGroup(generators);
  word := letters -> Product(letters, i -> F.(i + 1), One(F));
  G := F / List(equations, sides -> word(sides[1]) / word(sides[2]));
  if Set(Factors(Size(G))) <> [p] then
    Error("the group is not a ", p, "-group");
  fi;
  # A user of HAP starts from a polycyclic presentation, so finding one is not timed.
  return Image(EpimorphismPGroup(G, p, Length(Factors(Size(G)))));
end;;

# The ranks of the minimal resolution of the trivial module of a p-group.
MinimalRanks := function(G, p, length)
  return List([0 .. length], ResolutionPrimePowerGroup(G, length)!.dimension);
end;;

CohomologyDimensions := function(G, p, length)
  if Size(G) mod p <> 0 then
    return Concatenation([1], ListWithIdenticalEntries(length, 0));
  elif IsPGroup(G) then
    return MinimalRanks(G, p, length);
  fi;
  return Concatenation([1], List([1 .. length], n -> Length(GroupCohomology(G, n, p))));
end;;

# HH(kG) is the sum, over the conjugacy classes, of the cohomology of the centralisers.
# Isomorphic centralisers are resolved once, where GAP can identify them.
HochschildDimensions := function(G, p, length)
  local known, total, class, C, key;
  known := rec();
  total := 0;
  for class in ConjugacyClasses(G) do
    C := Centralizer(G, Representative(class));
    if IdGroupsAvailable(Size(C)) then
      key := String(IdGroup(C));
    else
      key := String(Length(RecNames(known)));
    fi;
    if not IsBound(known.(key)) then
      known.(key) := CohomologyDimensions(C, p, length);
    fi;
    total := total + known.(key);
  od;
  return total;
end;;

# How many generators the cohomology ring of a p-group has in each positive degree.
RingGeneratorCounts := function(G, p, length)
  local found, degrees;
  found := ModPCohomologyGenerators(G, length);
  degrees := List(found[1], found[2]);
  return List([1 .. length], n -> Number(degrees, degree -> degree = n));
end;;
