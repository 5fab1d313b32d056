/**
 * The command line. Most subcommands are generated from the parameters that their job declares.
 * Start at {@link org.congruo.cli.Main}.
 */
package org.congruo.cli;
