package io.oddment.core.compare;

import io.oddment.core.profile.TableProfile;
import io.oddment.core.profile.WatchedColumn;
import java.util.List;

/** One of the two tables. Columns that match have one name on both sides. */
public record Side(List<WatchedColumn> columns, TableProfile profile) {}
