package io.oddment.core.cause;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Numbers the values of a column in the order in which they first come. */
final class Dictionary implements Serializable {
  private static final long serialVersionUID = 1;

  private final Map<@Nullable String, Integer> codes = new HashMap<>();
  private final List<@Nullable String> values = new ArrayList<>();

  int codeOf(@Nullable String value) {
    Integer code = codes.get(value);
    if (code != null) {
      return code;
    }
    codes.put(value, values.size());
    values.add(value);
    return values.size() - 1;
  }

  @Nullable String value(int code) {
    return values.get(code);
  }

  int size() {
    return values.size();
  }
}
