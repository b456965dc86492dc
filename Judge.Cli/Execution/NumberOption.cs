using System.CommandLine;
using System.Globalization;
using System.Numerics;

namespace Judge.Cli.Execution;

/// <summary>An option whose error says which numbers it takes.</summary>
internal static class NumberOption
{
    public static Option<T> Create<T>(string name, string helpName, string description, T min, T max, T fallback)
        where T : struct, INumber<T> =>
        new(name)
        {
            Description = description,
            HelpName = helpName,
            DefaultValueFactory = _ => fallback,
            CustomParser = argument =>
            {
                var text = argument.Tokens[0].Value;
                var value = Read(text, min, max);
                if (value is null)
                {
                    argument.AddError($"{name} takes a number from {min} to {max}, not '{text}'.");
                }

                return value ?? fallback;
            },
        };

    /// <summary>Null unless the text is a number within the bounds.</summary>
    public static T? Read<T>(string text, T min, T max)
        where T : struct, INumber<T> =>
        T.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var value)
        && value >= min
        && value <= max
            ? value
            : null;
}
