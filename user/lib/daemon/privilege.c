// SPDX-License-Identifier: GPL-2.0
/* A daemon's user and capabilities: Documentation/security.rst. */
#include <errno.h>
#include <grp.h>
#include <libgen.h>
#include <pwd.h>
#include <stdlib.h>
#include <string.h>
#include <sys/capability.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lib/base/log.h"
#include "privilege.h"

/* Its name is empty if we stay who we are. */
static struct {
	char name[64];
	uid_t uid;
	gid_t gid;
} account;

/* If @name is empty, root becomes @usual, provided that there is such a user. */
int privilege_choose(const char *name, const char *usual, struct error *err)
{
	const struct passwd *entry;

	if (!*name && geteuid())
		return 0;
	/* cppcheck-suppress getpwnamCalled; the daemons have one thread */
	entry = getpwnam(*name ? name : usual);
	if (!entry && *name)
		return fail(err, -EINVAL, "there is no user \"%s\"", name);
	if (!entry)
		log_at(LOG_PROGRAM, LOG_WARNING,
		       "running as root, for there is no user \"%s\"", usual);
	if (!entry || entry->pw_uid == geteuid())
		return 0;
	str_append(account.name, sizeof(account.name), "%s", entry->pw_name);
	account.uid = entry->pw_uid;
	account.gid = entry->pw_gid;
	return 0;
}

/* For what we have just made. This and the next return 0, or -1 and errno. */
int privilege_hand_over(const char *path)
{
	return account.name[0] ? lchown(path, account.uid, account.gid) : 0;
}

/* The folder of @file. One that exists keeps its owner. */
int privilege_make_folder(const char *file, mode_t mode)
{
	char *copy = xstrdup(file), *folder = dirname(copy);
	int status;

	if (mkdir(folder, mode))
		status = errno == EEXIST ? 0 : -1;
	else
		status = privilege_hand_over(folder);
	free(copy);
	return status;
}

static int change_user(void)
{
	return prctl(PR_SET_KEEPCAPS, 1, 0, 0, 0) ||
	       initgroups(account.name, account.gid) ||
	       setresgid(account.gid, account.gid, account.gid) ||
	       setresuid(account.uid, account.uid, account.uid) ||
	       prctl(PR_SET_KEEPCAPS, 0, 0, 0, 0);
}

static void keep(cap_t kept, cap_t held, cap_value_t one)
{
	cap_flag_value_t value = CAP_CLEAR;

	cap_get_flag(held, one, CAP_PERMITTED, &value);
	cap_set_flag(kept, CAP_PERMITTED, 1, &one, value);
	cap_set_flag(kept, CAP_EFFECTIVE, 1, &one, value);
}

/* Of @needed, a set of PRIVILEGE(), we keep what we have. */
int privilege_drop(uint64_t needed, struct error *err)
{
	cap_t held, kept;
	cap_value_t one;
	int status = 0;

	if (account.name[0] && change_user())
		return fail(err, -EPERM, "cannot become the user %s: %s",
			    account.name, strerror(errno));

	held = must(cap_get_proc());
	kept = must(cap_init());
	/* Who stays root does so to reach the sockets of other users. No other
	 * user keeps the means to become root again.
	 */
	if (geteuid())
		needed &= ~PRIVILEGE(SYS_MODULE);
	else
		needed |= PRIVILEGE(DAC_OVERRIDE);
	for (one = 0; one <= CAP_LAST_CAP; one++)
		if (needed >> one & 1)
			keep(kept, held, one);
	if (cap_set_proc(kept) || prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0))
		status = fail(err, -EPERM, "cannot drop capabilities: %s",
			      strerror(errno));
	cap_free(held);
	cap_free(kept);
	return status;
}
