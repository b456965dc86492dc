using System.Globalization;
using System.Text;
using Judge.Problems.Kit;

namespace Judge.Problems.Hosting;

/// <summary>
/// Runs a generator. <c>list</c> prints each test's purpose and only group, <c>test PURPOSE [SEED]</c> prints that
/// test, and <c>small N</c> prints the Nth small input. <c>cases N</c> prints that input for the search, as its cases.
/// </summary>
internal static class GeneratorMain
{
    public static int Run(string[] arguments, string[] declared) =>
        KitProgram.Run<TestGenerator>(arguments, declared, Generate);

    private static int Generate(TestGenerator generator, KitCall call)
    {
        // The same seeds as a built-in problem's, so that a copy of one has the same tests.
        var space = generator.GetType().Namespace ?? "";
        var slug = space[(space.LastIndexOf('.') + 1)..].ToLowerInvariant();
        switch (call.Arguments)
        {
            case ["list"]:
                return Print(string.Concat(generator.Tests().Select(test => $"{test.OnlyGroup}\t{test.Purpose}\n")));
            case ["test", var purpose, ..]
                when generator.Tests().FirstOrDefault(one => one.Purpose == purpose) is { } plan:
                plan.WriteTo(
                    call.Output,
                    slug,
                    call.Arguments is [_, _, var given] ? long.Parse(given, CultureInfo.InvariantCulture) : null
                );
                return 0;
            case [var form and ("small" or "cases"), var seed] when int.TryParse(seed, out var number) && number > 0:
                var cases = KitProgram.ClassesOf<CaseGenerator>().Find(type => (type.Namespace ?? "") == space);
                var inputs = new SearchInputs(
                    slug,
                    cases is null ? null : KitProgram.Create<CaseGenerator>(cases),
                    generator
                );
                var input = inputs[number - 1];
                return Print(
                    form == "small"
                        ? input.Text
                        : string.Join('\f', [$"{inputs.MayBeEdited}", $"{input.IsCounted}", .. input.Cases])
                );
            default:
                Console.Error.WriteLine("Its arguments are 'test' and the purpose of a test, or 'small' and a seed.");
                return 1;
        }

        int Print(string text)
        {
            call.Output.Write(Encoding.UTF8.GetBytes(text));
            return 0;
        }
    }
}
