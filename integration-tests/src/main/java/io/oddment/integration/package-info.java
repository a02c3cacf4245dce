/** The benchmarks. The tests of this module run the built jar as users do. */
@NullMarked
package io.oddment.integration;

import org.jspecify.annotations.NullMarked;
