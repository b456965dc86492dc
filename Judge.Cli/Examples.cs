using System.CommandLine;
using Judge.Cli.Execution;

namespace Judge.Cli;

/// <summary>The examples that end each <c>--help</c>.</summary>
internal static class Examples
{
    /// <summary>List each command's simplest example first. The parent command's help shows that one too.</summary>
    public static IReadOnlyList<string> All { get; } =
    [
        "judge serve",
        "judge serve --urls http://0.0.0.0:8080 --workers 4",
        "judge serve --public-url https://judge.example.org",
        "judge serve --oidc-issuer https://login.example.org --oidc-client judge",
        "judge worker --site https://judge.example.org --database postgres://judge@db.example.org/judge",
        "judge worker list",
        "judge worker revoke 3",
        "judge submit coffee.cpp --site https://judge.example.org",
        "judge submit a.py --problem bridges --contest spring-cup --language pypy",
        "judge grade coffee coffee.cpp",
        "judge grade ./tests.zip sum.py --all-tests --json",
        "judge run sum.c --input 1.in",
        "judge run sum.py --time-limit 0.5 --memory-limit 64",
        "judge check bridges 1.in my.out",
        "judge check bridges 1.in my.out --answer 1.ans",
        "judge counterexample coffee wrong.cpp",
        "judge counterexample peykan wrong.py --seconds 30 --json",
        "judge verify",
        "judge verify coffee peykan",
        "judge gen cluster --seeds 1-100 --out inputs",
        "judge bench cluster new.cs old.cs --seeds 1-50 --report report.html",
        "judge draw cluster inputs/1.in 1.out --out 1.svg --case 3",
        "judge reseed cluster",
        "judge similar homework/",
        "judge similar ana.py ben.py --min 0",
        "judge similar homework/ --starter template.cpp --json",
        "judge new two-parts --kind checker",
        "judge new my-bridges --from bridges",
        "judge audit ./two-parts",
        "judge audit coffee --seconds 300 --solution other.cpp --fix",
        "judge testlib testlib.h",
        "judge import package.zip",
        "judge import ./tests --slug sum --publish",
        "judge import package.zip --slug sum --update",
        "judge import contest.7z --slug autumn --no-contest",
        "judge import ./olympiad --only 2024/final",
        "judge export coffee coffee.zip",
        "judge contest add spring-cup.yaml",
        "judge user add ana --password-stdin < password.txt",
        "judge user add mr.stone --teacher --password-stdin < password.txt",
        "judge user add root --admin --password-stdin < password.txt",
        "judge user token ana",
        "judge user rename ana ana.lee",
        "judge user export ana ana.zip",
        "judge user erase ana --yes",
        "judge class add 9b pupils.csv",
        "judge class add 9b pupils.xlsx --teacher mr.stone --title Physics --json",
        "judge backup site.zip",
        "judge backup /mnt/safe/latest.zip --replace",
        "judge restore site.zip",
        "judge restore site.zip --database postgres://judge@db.example.org/judge",
        "judge restore site.zip --files-only",
        "judge collect",
        "judge collect --dry-run",
        "judge prepare",
        "judge prepare cpp go",
        "judge doctor",
        "judge completion bash > ~/.local/share/bash-completion/completions/judge",
        "judge completion zsh > ~/.zfunc/_judge",
        "judge completion fish > ~/.config/fish/completions/judge.fish",
    ];

    public static IEnumerable<string> Of(Command command) =>
        All.Where(example => Calls(example, command) && !command.Subcommands.Any(child => Calls(example, child)))
            .Concat(command.Subcommands.SelectMany(child => Of(child).Take(1)));

    private static bool Calls(string example, Command command) =>
        $"{example} ".StartsWith($"{Invocation.PathOf(command)} ", StringComparison.Ordinal);
}
