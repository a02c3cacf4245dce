package io.oddment.watch;

import io.oddment.spark.function.Call;
import io.oddment.spark.function.Parameter;
import io.oddment.watch.store.Store;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;

/** The first argument of every function of a watch. */
final class StoreArgument {
  static final Parameter<String> STORE =
      Parameter.text("store", "the folder in which the watch stores its measurements and incidents")
          .required();

  private StoreArgument() {}

  /** Checks the argument. Each execution of the call gets a store of its own. */
  static Supplier<Store> of(Call call) {
    String path = call.get(STORE);
    call.requirePathAccess(path);
    SparkSession session = SparkSession.active();
    return () -> new Store(session, path);
  }

  /** Likewise, for a store that must be there. */
  static Supplier<Store> existing(Call call) {
    Supplier<Store> store = of(call);
    store.get().requireExists();
    return store;
  }
}
