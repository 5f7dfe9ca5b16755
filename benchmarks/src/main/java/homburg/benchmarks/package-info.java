/**
 * Runs Homburg and its peers on loopback, one at a time under the same client, and prints ratios.
 */
@NullMarked
package homburg.benchmarks;

import org.jspecify.annotations.NullMarked;
