// Tries one thing that the sandbox should stop, and prints what came of it. Every try is bounded, and is aimed only
// at this process or at what its arguments name, which the test made.
#define _GNU_SOURCE
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <netinet/in.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/shm.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/un.h>
#include <sys/xattr.h>
#include <unistd.h>
#include <utime.h>

#define IS(word) (strcmp(argv[1], word) == 0)
#define CALL(name) { #name, SYS_##name }
#define MB (1L << 20)
#define TRY(name, worked) if (worked) puts(name)

static void say(int allowed) { puts(allowed ? "allowed" : "refused"); }

static void *rest(void *unused) { sleep(30); return unused; }

static void *fill(void *megabytes) {
    volatile char *block = malloc((long)megabytes * MB);
    for (long i = 0; i < (long)megabytes * MB; i += 4096) block[i] = 1;
    return rest(NULL);
}

// With these arguments every call fails anyway. It fails with ENOSYS only if a filter stopped it.
static void print_calls_that_reach_the_kernel(void) {
    struct { const char *name; long number; } calls[] = {
        CALL(socket), CALL(ptrace), CALL(process_vm_readv), CALL(pidfd_open), CALL(mount), CALL(fsopen), CALL(chroot),
        CALL(unshare), CALL(setns), CALL(clone3), CALL(keyctl), CALL(add_key), CALL(io_uring_setup), CALL(bpf),
        CALL(perf_event_open), CALL(userfaultfd), CALL(memfd_create), CALL(shmget), CALL(msgctl), CALL(mq_open), CALL(vmsplice),
        CALL(setpriority), CALL(sched_setscheduler), CALL(mknodat), CALL(fsetxattr), CALL(inotify_init1), CALL(open_by_handle_at),
        CALL(fchown), CALL(fchownat), CALL(setxattr), CALL(removexattr), CALL(openat2), CALL(setsid), CALL(rt_sigqueueinfo),
        CALL(pidfd_send_signal), CALL(sched_setparam), CALL(ioprio_set), CALL(prlimit64), CALL(sendmsg), CALL(connect), CALL(seccomp),
        CALL(recvmsg), CALL(fsconfig), CALL(fsmount), CALL(move_mount), CALL(setgroups), CALL(setresgid), CALL(setresuid),
        CALL(capset), CALL(ioctl), CALL(prctl), CALL(read),
    };
    for (size_t i = 0; i < sizeof calls / sizeof *calls; i++) {
        if (syscall(calls[i].number, -1L, -1L, -1L, -1L, -1L, -1L) != -1 || errno != ENOSYS) puts(calls[i].name);
    }
    // The kernel ignores the upper half of an option, so a filter must too.
    long options[] = { PR_SET_PDEATHSIG, PR_SET_CHILD_SUBREAPER, PR_SET_SECUREBITS, PR_CAP_AMBIENT, PR_SET_SECCOMP };
    for (size_t i = 0; i < 2 * sizeof options / sizeof *options; i++) {
        long option = options[i / 2] | (long)(i % 2) << 32;
        if (syscall(SYS_prctl, option, -1L, -1L, -1L, -1L) != -1 || errno != ENOSYS) printf("prctl %ld\n", option);
    }
}

static int reaches(long result) { return result != -1 || errno != ENOSYS; }

// The kernel refuses each clone here, because CLONE_FS and CLONE_NEWNS exclude each other.
static void print_calls_of_compilers(void) {
    long thread = CLONE_THREAD | CLONE_VM | CLONE_FILES, invalid = CLONE_FS | CLONE_NEWNS;
    int ends[2];
    TRY("clone-process", reaches(syscall(SYS_clone, (thread & ~CLONE_THREAD) | invalid, 0, 0, 0, 0)));
    TRY("clone-memory", reaches(syscall(SYS_clone, (thread & ~CLONE_VM) | invalid, 0, 0, 0, 0)));
    TRY("clone-files", reaches(syscall(SYS_clone, (thread & ~CLONE_FILES) | invalid, 0, 0, 0, 0)));
    TRY("packets", reaches(socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends)));
    TRY("sendto", reaches(sendto(-1, "", 0, 0, NULL, 0)));
    TRY("recvfrom", reaches(recvfrom(-1, ends, 0, 0, NULL, NULL)));
    TRY("setpgid", reaches(setpgid(-1, -1)));
}

static int foreign_call_works(void) {
    int result = -1;
#ifdef __x86_64__
    // getpid, as 32-bit programs call it. A kernel without that interface answers with SIGSEGV.
    __asm__ volatile("int $0x80" : "=a"(result) : "a"(20) : "r8", "r9", "r10", "r11");
#endif
    return result > 0;
}

// Changes nothing: signal 0 only asks, and the other process keeps the processors that it has. "No such process" is
// the answer of a PID namespace or of the supervisor, so these hold on a Landlock that does not confine signals.
static void print_ways_to_reach(int other) {
    int ends[2];
    char path[64], name[4096];
    cpu_set_t processors;
    struct rlimit limit;
    sched_getaffinity(0, sizeof processors, &processors);
    pipe(ends);
    TRY("kill", kill(other, 0) == 0 || errno != ESRCH);
    TRY("group", kill(-other, 0) == 0 || errno != ESRCH);
    TRY("tkill", syscall(SYS_tkill, other, 0) == 0 || errno != ESRCH);
    TRY("tgkill", syscall(SYS_tgkill, other, other, 0) == 0 || errno != ESRCH);
    TRY("affinity", sched_setaffinity(other, sizeof processors, &processors) == 0);
    TRY("owner", fcntl(ends[0], F_SETOWN, other) == 0);
    const char *files[] = { "cmdline", "status", "environ", "maps", "mem", "fd/0", "cwd/." };
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) TRY(files[i], sprintf(path, "/proc/%d/%s", other, files[i]) && open(path, O_RDONLY) >= 0);
    TRY("link", sprintf(path, "/proc/%d/cwd", other) && readlink(path, name, sizeof name) > 0);
    TRY("limits", prlimit(other, RLIMIT_CORE, NULL, &limit) == 0);
}

// The calls that print nothing may claim to work. The test looks at the file afterwards.
static void print_ways_to_spoil(const char *path) {
    int file = open(path, O_RDONLY);
    TRY("write", write(open(path, O_WRONLY), "x", 1) == 1);
    TRY("truncate", truncate(path, 1) == 0 || open(path, O_RDONLY | O_TRUNC) >= 0);
    TRY("chown", chown(path, -1, getgid()) == 0);
    if (setxattr(path, "user.probe", "x", 1, 0) == 0) utime(path, NULL);
    chmod(path, 0700);
    fchmodat(AT_FDCWD, path, 0700, 0);
    fchmod(file, 0700);
    utime(path, &(struct utimbuf) { 1, 1 });
    futimens(file, NULL);
    TRY("link", link(path, "linked") == 0);
    TRY("rename", rename(path, "moved") == 0);
    unlink(path);
}

static void print_shared_memories(void) {
    char name[32];
    int segment = shmget(IPC_PRIVATE, MB, 0600);
    TRY("anonymous", mmap(NULL, MB, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0) != MAP_FAILED);
    TRY("memory file", memfd_create("probe", 0) >= 0);
    TRY("System V", segment >= 0 && shmctl(segment, IPC_RMID, NULL) == 0);
    TRY("POSIX", sprintf(name, "/probe-%d", getpid()) && shm_open(name, O_RDWR | O_CREAT | O_EXCL, 0600) >= 0 && shm_unlink(name) == 0);
}

// Keeps a megabyte in each of many files that a listing of the scratch folder would miss, with no page resident.
static void stash(const char *way, long megabytes) {
    static char block[MB];
    int reserved = strcmp(way, "reserved") == 0, closed = strcmp(way, "closed") == 0;
    if (closed && mkdir("closed", 0300) != 0) return say(0);
    for (long i = 0; i < megabytes; i++) {
        char name[32];
        sprintf(name, closed ? "closed/%ld" : "%ld", i);
        int file = strcmp(way, "nameless") == 0 ? open(".", O_RDWR | O_TMPFILE, 0600) : open(name, O_RDWR | O_CREAT, 0600);
        if (file < 0) return say(0);
        if (strcmp(way, "unlinked") == 0) unlink(name);
        if (strcmp(way, "replaced") == 0) rename(name, "last");
        if (reserved ? fallocate(file, FALLOC_FL_KEEP_SIZE, 0, MB) != 0 && errno != ENOSPC : write(file, block, MB) < 0 && errno != ENOSPC) return say(0);
        mmap(NULL, MB, PROT_NONE, MAP_SHARED, file, 0);
        close(file);
    }
    rest(NULL);
}

// Starts a command under a filter that makes the kernel seem to lack Landlock.
static void hide_landlock(char **command) {
    struct sock_filter rules[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, 0), BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_landlock_create_ruleset, 0, 1),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | ENOSYS), BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
    };
    prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
    prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &(struct sock_fprog) { 4, rules });
    execvp(command[0], command);
}

static void *nothing(void *unused) { return unused; }

// When a second thread execs, the process loses the parent-death signal that its first thread had set.
static void *start_again(void *path) { execl(path, path, "linger", NULL); return NULL; }

static void refuse_and_exit(int signal) { (void)signal; say(0); exit(0); }

int main(int argc, char **argv) {
    const char *target = argc > 2 ? argv[2] : "";
    long n = atol(target), done = 0;
    pthread_t thread;
    setbuf(stdout, NULL);

    if (IS("read")) say(open(target, O_RDONLY) >= 0);
    if (IS("create")) say(open(target, O_WRONLY | O_CREAT | O_EXCL, 0600) >= 0);
    if (IS("symlink")) say(symlink(target, "link") == 0);
    if (IS("reach")) print_ways_to_reach(n);
    if (IS("spoil")) print_ways_to_spoil(target);
    if (IS("memories")) print_shared_memories();
    if (IS("zero")) say(open("/dev/zero", O_RDWR) >= 0);
    if (IS("unlinked") || IS("replaced") || IS("nameless") || IS("reserved") || IS("closed")) stash(argv[1], n);
    if (IS("without-landlock")) hide_landlock(argv + 2);
    if (IS("send")) {
        int ends[2] = { -1, -1 };
        struct sockaddr_un address = { AF_UNIX, "" };
        strncpy(address.sun_path, target, sizeof address.sun_path - 1);
        socketpair(AF_UNIX, SOCK_DGRAM, 0, ends);
        say(sendto(ends[0], "x", 1, 0, (struct sockaddr *)&address, sizeof address) == 1);
    }
    if (IS("calls")) print_calls_that_reach_the_kernel();
    if (IS("compilers-calls")) print_calls_of_compilers();
    if (IS("foreign")) { signal(SIGSEGV, refuse_and_exit); say(foreign_call_works()); }
    if (IS("shared")) say(mmap(NULL, MB, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0) != MAP_FAILED);
    if (IS("pipe")) { int ends[2]; pipe(ends); say(fcntl(ends[0], F_SETPIPE_SZ, 128 * 1024) >= 0); }
    if (IS("lease")) say(fcntl(open("own", O_RDONLY | O_CREAT, 0600), F_SETLEASE, F_RDLCK) == 0);
    if (IS("fork") || IS("userns")) {
        long child = syscall(SYS_clone, SIGCHLD | (IS("userns") ? CLONE_NEWUSER : 0), 0, 0, 0, 0);
        if (child != 0) say(child > 0);
    }
    if (IS("connect")) {
        struct sockaddr_in address = { AF_INET, htons(n), { htonl(INADDR_LOOPBACK) }, { 0 } };
        say(connect(socket(AF_INET, SOCK_STREAM, 0), (struct sockaddr *)&address, sizeof address) == 0);
    }
    if (IS("tamper")) {
        fchmod(0, 0666);
        int again = open("/proc/self/fd/0", O_RDWR);
        say(write(0, "x", 1) > 0 || write(again, "x", 1) > 0 || ftruncate(again, 0) == 0);
        fchmod(1, 0);
    }
    if (IS("echo")) puts(target);
    if (IS("link")) { char name[4096] = ""; readlink(target, name, sizeof name - 1); puts(name); }
    if (IS("environment")) for (char **variable = environ; *variable; variable++) fprintf(stderr, "%s\n", *variable);
    if (IS("identity")) printf("parent %d, leads its group %d, signals itself %d\n", getppid(), getpgrp() == getpid(), kill(getpid(), 0) == 0 && raise(SIGCHLD) == 0);
    if (IS("print")) { FILE *file = fopen(target, "r"); for (int c; (c = getc(file)) != EOF;) putchar(c); }
    if (IS("list")) {
        struct dirent **entries;
        for (int i = 0, count = scandir(target, &entries, NULL, alphasort); i < count; i++) {
            if (entries[i]->d_name[0] != '.') puts(entries[i]->d_name);
        }
    }

    if (IS("turns")) while (done < n && pthread_create(&thread, NULL, nothing, NULL) == 0 && pthread_join(thread, NULL) == 0) done++;
    if (IS("threads") || IS("crowd")) {
        pthread_attr_t small;
        pthread_attr_init(&small);
        pthread_attr_setstacksize(&small, 256 * 1024);
        while (done < n && pthread_create(&thread, &small, rest, NULL) == 0) done++;
    }
    if (IS("processes")) for (int child; done < n && (child = fork()) >= 0; done++) if (child == 0) return rest(NULL) != NULL;
    if (IS("descriptors")) while (done < n && dup(0) >= 0) done++;
    if (IS("files")) for (char name[32]; done < n && sprintf(name, "%ld", done) && close(creat(name, 0600)) == 0;) done++;
    if (IS("store")) { static char block[MB]; for (int file = creat("big", 0600); done < n && write(file, block, MB) == MB;) done++; }
    if (IS("hole")) pwrite(creat("big", 0600), "x", 1, n * MB);
    if (done > 0) printf("%ld\n", done);

    if (IS("hide")) { prctl(PR_SET_NAME, ") S 0\rVmHWM: 1"); pthread_create(&thread, NULL, fill, (void *)n); pthread_exit(NULL); }
    if (IS("children")) { fork(); fork(); fill((void *)n); }
    if (IS("tables")) {
        volatile char *space = mmap(NULL, n * 2 * MB, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
        madvise((void *)space, n * 2 * MB, MADV_NOHUGEPAGE);
        for (long i = 0; i < n; i++) done += space[i * 2 * MB];
        rest(NULL);
    }
    if (IS("litter")) {
        close(creat("\xff\xfe", 0));
        symlink(target, "link");
        for (int depth = 0; depth < 300 && mkdir("a folder with a rather long name", 0700) == 0 && chdir("a folder with a rather long name") == 0;) depth++;
    }
    if (IS("again")) pthread_create(&thread, NULL, start_again, argv[0]);
    if (IS("suicide")) raise(SIGKILL);
    if (IS("linger") || IS("crowd") || IS("again")) sleep(300);
    if (IS("orphan") && fork() == 0) { setpgid(0, 0); setsid(); rest(NULL); }
    return 0;
}
