/** Users with their groups, passwords and tokens. Secrets are kept only as hashes. */
@NullMarked
package homburg.users;

import org.jspecify.annotations.NullMarked;
