# QPA's jobs on modules.

SortedDimensionVectors := modules -> SortedList(List(modules, DimensionVector));;

# QPA has no command for the Auslander-Reiten quiver, so it is knitted from the injectives:
# the predecessors of a module are the summands of its almost split sequence, or of its radical.
KnittedModules := function(A)
  local found, predecessors, M, N;
  found := ShallowCopy(IndecInjectiveModules(A));
  for M in found do
    if IsProjectiveModule(M) then
      predecessors := RadicalOfModule(M);
    else
      predecessors := Range(AlmostSplitSequence(M)[1]);
    fi;
    if Dimension(predecessors) > 0 then
      for N in DecomposeModuleViaTop(predecessors) do
        if not ForAny(found, L -> DimensionVector(L) = DimensionVector(N)
                                  and IsomorphicModules(L, N)) then
          Add(found, N);
        fi;
      od;
    fi;
  od;
  return found;
end;;
