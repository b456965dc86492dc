namespace Judge.Core.Marks;

/// <summary>What a submission after the deadline earns. Stored by number.</summary>
public enum LateKind
{
    Nothing = 0,

    /// <summary>All its points. It is only shown as late.</summary>
    Full = 1,

    /// <summary>Its points, less a fixed share.</summary>
    Flat = 2,

    /// <summary>Its points, less a share for each day that has begun since the deadline.</summary>
    PerDay = 3,
}
