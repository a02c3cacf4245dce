/** The YAML that says how each table is watched. */
@NullMarked
package io.oddment.watch.config;

import org.jspecify.annotations.NullMarked;
