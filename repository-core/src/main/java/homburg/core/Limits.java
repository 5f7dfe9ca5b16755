package homburg.core;

import homburg.core.HomburgException.Reason;
import java.util.HashMap;
import java.util.Map;

/** The value of each {@link Limit} in one repository. */
public record Limits(Map<Limit, Long> overrides) {
  public static final Limits STANDARD = new Limits(Map.of());

  public Limits {
    overrides = Map.copyOf(overrides);
    overrides.forEach(
        (limit, value) -> {
          if (value <= 0) {
            throw HomburgException.invalid("The limit " + limit.key() + " must be above 0.");
          }
        });
  }

  public long get(Limit limit) {
    return overrides.getOrDefault(limit, limit.standard());
  }

  public Limits with(Limit limit, long value) {
    Map<Limit, Long> changed = new HashMap<>(overrides);
    changed.put(limit, value);
    return new Limits(changed);
  }

  /** Refuses an amount beyond the limit. {@code what} starts the sentence: "The upload". */
  public void check(Limit limit, long amount, String what) {
    if (amount > get(limit)) {
      throw exceeded(limit, Reason.TOO_LARGE, what);
    }
  }

  /** The refusal of something that went beyond a limit, which says how to raise it. */
  public HomburgException exceeded(Limit limit, Reason reason, String what) {
    return new HomburgException(
        reason,
        "%s is beyond the limit %s of %d. Make it smaller, or have the operator raise --limit %s."
            .formatted(what, limit.key(), get(limit), limit.key()));
  }
}
