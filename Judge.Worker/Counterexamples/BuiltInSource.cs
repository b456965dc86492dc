using Judge.Problems;

namespace Judge.Worker.Counterexamples;

internal sealed class BuiltInSource(SearchInputs inputs) : InputSource
{
    public override bool AllowsEdits => inputs.MayBeEdited;

    public override Task<SmallInput> MakeAsync(int number, CancellationToken cancellation) =>
        Task.FromResult(inputs[number]);
}
