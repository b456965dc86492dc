using System.Text;
using Judge.Problems.Kit;

namespace Judge.Problems.Hosting;

/// <summary>Runs a validator under the ICPC protocol. It prints what it found out about a valid input.</summary>
internal static class ValidatorMain
{
    public static int Run(string[] arguments, string[] declared) =>
        KitProgram.Run<InputValidator>(arguments, declared, (validator, call) =>
        {
            try
            {
                call.Output.Write(Encoding.UTF8.GetBytes(InputFacts.Of(validator, call.Input).ToText()));
                return 42;
            }
            catch (InvalidInputException error)
            {
                Console.Error.WriteLine(error.Message);
                return 43;
            }
        });
}
