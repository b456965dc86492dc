using System.Text;
using Judge.Checkers;
using Judge.Problems.Kit;

namespace Judge.Problems.Hosting;

/// <summary>
/// Runs a painter, as <c>input output answer check</c>. It prints the picture. The visualiser adds the case that
/// it wants, or 0.
/// </summary>
internal static class PainterMain
{
    public static int Run(string[] arguments, string[] declared) =>
        KitProgram.Run<OutputPainter>(arguments, declared, (painter, call) =>
        {
            using Stream input = call.Open(call.Arguments[0]),
                output = call.Open(call.Arguments[1]);
            using var check = new StreamReader(call.Open(call.Arguments[3]));
            if (call.Arguments is [_, _, _, _, var wanted] && int.TryParse(wanted, out var number))
            {
                painter.Request = new PictureRequest(number > 0 ? number : null, HasDetails: true);
            }

            var picture = painter.Draw(
                new TokenReader(input, Party.Input),
                new TokenReader(output, Party.Contestant),
                CheckText.Parse(check.ReadToEnd())!
            );
            call.Output.Write(Encoding.UTF8.GetBytes(picture.Svg));
            return 0;
        });
}
