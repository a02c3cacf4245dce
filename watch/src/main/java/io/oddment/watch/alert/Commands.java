package io.oddment.watch.alert;

/** The commands that alerts and the status page show. They can be pasted into a POSIX shell. */
public final class Commands {
  private Commands() {}

  /** It lacks only the verdict's word. */
  public static String acknowledge(String store, long incident) {
    String word = store.matches("[\\w/.:@=+-]+") ? store : "'" + store.replace("'", "'\\''") + "'";
    return "oddment acknowledge " + word + " " + incident + " --verdict";
  }

  /** A sentence that ends with a whole command. */
  public static String hint(String store, long incident) {
    return "Acknowledge an incident as fault, one_off, new_normal or mute: "
        + acknowledge(store, incident)
        + " fault";
  }
}
