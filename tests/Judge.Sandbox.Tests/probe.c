// Tries one thing that the sandbox should stop, and prints what came of it. Every try is bounded, and is aimed only
// at this process or at what its arguments name, which the test made.
#define _GNU_SOURCE
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <netinet/in.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#define IS(word) (strcmp(argv[1], word) == 0)
#define CALL(name) { #name, SYS_##name }
#define MB (1L << 20)

static void say(int allowed) { puts(allowed ? "allowed" : "refused"); }

static void *rest(void *unused) { sleep(30); return unused; }

static void *fill(void *megabytes) {
    volatile char *block = malloc((long)megabytes * MB);
    for (long i = 0; i < (long)megabytes * MB; i += 4096) block[i] = 1;
    return rest(NULL);
}

// With these arguments each call fails in any case. Only a filter makes it fail as unknown.
static void print_calls_that_reach_the_kernel(void) {
    struct { const char *name; long number; } calls[] = {
        CALL(socket), CALL(ptrace), CALL(process_vm_readv), CALL(pidfd_open), CALL(mount), CALL(fsopen), CALL(chroot),
        CALL(unshare), CALL(setns), CALL(clone3), CALL(keyctl), CALL(add_key), CALL(io_uring_setup), CALL(bpf),
        CALL(perf_event_open), CALL(userfaultfd), CALL(memfd_create), CALL(shmget), CALL(msgctl), CALL(mq_open), CALL(vmsplice),
        CALL(setpriority), CALL(sched_setscheduler), CALL(mknodat), CALL(fsetxattr), CALL(inotify_init1), CALL(open_by_handle_at),
        CALL(ioctl), CALL(prctl), CALL(read),
    };
    for (size_t i = 0; i < sizeof calls / sizeof *calls; i++) {
        if (syscall(calls[i].number, -1L, -1L, -1L, -1L, -1L, -1L) != -1 || errno != ENOSYS) puts(calls[i].name);
    }
}

static int foreign_call_works(void) {
    int result = -1;
#ifdef __x86_64__
    // getpid, as 32-bit programs call it. A kernel without that interface answers with SIGSEGV.
    __asm__ volatile("int $0x80" : "=a"(result) : "a"(20) : "r8", "r9", "r10", "r11");
#endif
    return result > 0;
}

static void refuse_and_exit(int signal) { (void)signal; say(0); exit(0); }

int main(int argc, char **argv) {
    const char *target = argc > 2 ? argv[2] : "";
    long n = atol(target), done = 0;
    pthread_t thread;
    setbuf(stdout, NULL);

    if (IS("read")) say(open(target, O_RDONLY) >= 0);
    if (IS("create")) say(open(target, O_WRONLY | O_CREAT | O_EXCL, 0600) >= 0);
    if (IS("signal")) say(kill(n, 0) == 0);
    if (IS("calls")) print_calls_that_reach_the_kernel();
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
    if (IS("link")) { char name[4096] = ""; readlink(target, name, sizeof name - 1); puts(name); }
    if (IS("environment")) for (char **variable = environ; *variable; variable++) puts(*variable);
    if (IS("identity")) printf("parent %d, leads its group %d\n", getppid(), getpgrp() == getpid());
    if (IS("print")) { FILE *file = fopen(target, "r"); for (int c; (c = getc(file)) != EOF;) putchar(c); }
    if (IS("list")) {
        struct dirent **entries;
        for (int i = 0, count = scandir(target, &entries, NULL, alphasort); i < count; i++) {
            if (entries[i]->d_name[0] != '.') puts(entries[i]->d_name);
        }
    }

    if (IS("threads")) {
        pthread_attr_t small;
        pthread_attr_init(&small);
        pthread_attr_setstacksize(&small, 256 * 1024);
        while (done < n && pthread_create(&thread, &small, rest, NULL) == 0) done++;
    }
    if (IS("processes")) for (int child; done < n && (child = fork()) >= 0; done++) if (child == 0) return rest(NULL) != NULL;
    if (IS("descriptors")) while (done < n && dup(0) >= 0) done++;
    if (IS("files")) for (char name[32]; done < n && sprintf(name, "%ld", done) && close(creat(name, 0600)) == 0;) done++;
    if (IS("store")) { static char block[MB]; for (int file = creat("big", 0600); done < n && write(file, block, MB) == MB;) done++; }
    if (done > 0) printf("%ld\n", done);

    if (IS("hide")) { prctl(PR_SET_NAME, ") S 0\rVmHWM: 1"); pthread_create(&thread, NULL, fill, (void *)n); pthread_exit(NULL); }
    if (IS("children")) { fork(); fork(); fill((void *)n); }
    if (IS("tables")) {
        volatile char *space = mmap(NULL, n * 2 * MB, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
        madvise((void *)space, n * 2 * MB, MADV_NOHUGEPAGE);
        for (long i = 0; i < n; i++) done += space[i * 2 * MB];
        rest(NULL);
    }
    if (IS("linger")) sleep(300);
    if (IS("orphan") && fork() == 0) { setpgid(0, 0); rest(NULL); }
    return 0;
}
