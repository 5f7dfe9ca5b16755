/** The five disseminators that ship with Homburg. They use the same interface as a plug-in. */
@NullMarked
package homburg.disseminators.builtin;

import org.jspecify.annotations.NullMarked;
