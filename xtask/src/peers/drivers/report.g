SetPrintFormattingStatus("*stdout*", false);

# Times a function, and prints its value under this key, as JSON.
Report := function(key, compute)
  local started, value, nanoseconds;
  Print("Computing.\n");
  started := NanosecondsSinceEpoch();
  value := compute();
  nanoseconds := NanosecondsSinceEpoch() - started;
  Print("{\"", key, "\": ", value, ", \"seconds\": ", nanoseconds, "e-9}\n");
end;;
