/** Content models: what they inherit, and how every change is held to them. */
@NullMarked
package homburg.models;

import org.jspecify.annotations.NullMarked;
