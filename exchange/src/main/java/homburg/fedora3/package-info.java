/**
 * Homburg's objects as Fedora 3 would show them: for its reading calls, its resource index and its
 * exports.
 */
@NullMarked
package homburg.fedora3;

import org.jspecify.annotations.NullMarked;
