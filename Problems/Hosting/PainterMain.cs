using System.Text;
using Judge.Checkers;
using Judge.Problems.Kit;

namespace Judge.Problems.Hosting;

/// <summary>Runs a painter, as <c>input output answer check</c>. It prints the picture.</summary>
internal static class PainterMain
{
    public static int Run(string[] arguments, string[] declared) =>
        KitProgram.Run<OutputPainter>(arguments, declared, (painter, call) =>
        {
            using Stream input = call.Open(call.Arguments[0]),
                output = call.Open(call.Arguments[1]);
            using var check = new StreamReader(call.Open(call.Arguments[3]));
            var picture = painter.Draw(
                new TokenReader(input, Party.Input),
                new TokenReader(output, Party.Contestant),
                CheckText.Parse(check.ReadToEnd())!
            );
            call.Output.Write(Encoding.UTF8.GetBytes(picture.Svg));
            return 0;
        });
}
