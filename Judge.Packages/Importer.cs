using System.Text.RegularExpressions;
using Judge.Packages.Files;
using Judge.Packages.Plain;

namespace Judge.Packages;

/// <summary>The one way in for packages and for plain tests, from the site and from the command line.</summary>
public static partial class Importer
{
    /// <param name="progress">Hears the part of the package's bytes that has been read, from 0 to 1.</param>
    /// <exception cref="Core.BadInputException">The package cannot be taken, and the message says why.</exception>
    public static Import Read(Package package, StagedBlobs staged, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        var reading = new Reading(package, staged, progress, cancellation);
        var problem = PlainTests.Read(reading);
        return new Import("plain tests", SlugFrom(Path.GetFileNameWithoutExtension(package.Name)), problem, reading.Notes);
    }

    internal static string SlugFrom(string name)
    {
        var slug = NotInSlugs().Replace(name.ToLowerInvariant(), "-").Trim('-');
        return slug.Length == 0 ? "problem" : slug[..Math.Min(slug.Length, 40)];
    }

    [GeneratedRegex("[^a-z0-9]+")]
    private static partial Regex NotInSlugs();
}
