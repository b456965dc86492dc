using Judge.Core.Problems;
using Judge.Core.Storage;
using Judge.Packages;
using Judge.Packages.Files;

namespace Judge.Cli;

/// <summary>Reads a package, or a plain folder or zip of tests, for <c>import</c> and for every command that takes a PROBLEM.</summary>
internal static class PackageFile
{
    /// <summary>The problem, ready to judge with. Its files are in the blob store.</summary>
    /// <param name="accept">May refuse the import by throwing, before anything is stored.</param>
    public static async Task<Import> ReadAsync(Invocation invocation, string path, Func<Import, Task>? accept = null)
    {
        using var package = Package.Open(path);
        using var staged = new StagedBlobs(invocation.Get<ScratchSpace>(), invocation.Get<BlobStore>());
        var import = Importer.Read(package, staged, cancellation: invocation.Cancellation).WithoutUnanswered();
        DefinitionRules.Require(import.Problem);
        await (accept?.Invoke(import) ?? Task.CompletedTask);
        staged.Store();
        return import;
    }
}
