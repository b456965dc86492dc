namespace Judge.Launcher;

/// <summary>Constants of the kernel's interface. Each has the same value on x86-64 and arm64.</summary>
internal static class Linux
{
    public const int NotPermitted = 1,
        NoSuchProcess = 3,
        Interrupted = 4,
        WouldBlock = 11,
        CrossDevice = 18,
        BrokenPipe = 32,
        NoSuchCall = 38,
        NotSupported = 95;
    public const int SigKill = 9,
        SigSegv = 11,
        SigChild = 17,
        SigStop = 19,
        SigFileSize = 25,
        SigSys = 31,
        LastSignal = 64,
        SigSetMask = 2,
        SigSetSize = 8;

    public const long CloneVm = 0x100,
        CloneFiles = 0x400,
        CloneParent = 0x8000,
        CloneThread = 0x10000,
        CloneStoreId = 0x100000,
        WaitForAll = 0x40000000;
    public const long NewMounts = 0x20000,
        NewCgroup = 0x2000000,
        NewUts = 0x4000000,
        NewIpc = 0x8000000;
    public const long NewUser = 0x10000000,
        NewPid = 0x20000000,
        NewNetwork = 0x40000000;

    public const long CurrentFolder = -100,
        AtNoFollow = 0x100,
        AtRemoveFolder = 0x200,
        AtEmptyPath = 0x1000,
        AtRecursive = 0x8000;
    public const long ReadOnly = 0,
        WriteOnly = 1,
        Create = 0x40,
        Truncate = 0x200,
        Append = 0x400,
        NonBlocking = 0x800,
        Async = 0x2000;
    public const long CloseOnExec = 0x80000,
        PathOnly = 0x200000,
        Nameless = 0x400000,
        ResolveNoLinks = 4;
    public const long SetFlags = 4,
        SetOwner = 8,
        SetSignal = 10,
        SetOwnerByType = 15,
        SetLease = 1024,
        Notify = 1026,
        SetPipeSize = 1031,
        GetPipeSize = 1032,
        AddSeals = 1033;
    public const long MemfdCloseOnExec = 1,
        MemfdAllowSealing = 2,
        AllSeals = 15,
        RangeCloseOnExec = 4,
        LockExclusive = 2,
        LockOrFail = 4;
    public const long UnixDomain = 1,
        StreamSocket = 1,
        PacketSocket = 5,
        SocketTypeMask = 0xF;
    public const short PollIn = 1,
        PollOut = 4;
    public const long DontWait = 0x40,
        NoSignal = 0x4000,
        ReceiveCloseOnExec = 0x40000000;

    // mount(2), fsmount(2) and mount_setattr(2) agree on the first four.
    public const long MountReadOnly = 1,
        NoSetUid = 2,
        NoDevices = 4,
        NoExec = 8,
        Bind = 0x1000,
        Recursive = 0x4000,
        Private = 0x40000;
    public const long Detach = 2,
        FsCloseOnExec = 1,
        FsSetString = 1,
        FsCreate = 6,
        FsReconfigure = 7,
        MoveFromDescriptor = 4;

    public const long ProtRead = 1,
        ProtWrite = 2,
        MapShared = 1,
        MapAnonymous = 0x20,
        MapNoReserve = 0x4000;
    public const long SetParentDeathSignal = 1,
        SetName = 15,
        GetName = 16,
        AdoptOrphans = 36,
        SetNoNewPrivileges = 38,
        SeccompSetFilter = 1;
    public const long SetSecureBits = 28,
        KeepCapabilities = 4,
        Ambient = 47,
        RaiseAmbient = 2,
        CapabilityVersion = 0x20080522;
    public const int CapOverrideModes = 1,
        CapReadAndSearch = 2;

    public const long LimitCpu = 0,
        LimitFileSize = 1,
        LimitStack = 3,
        LimitCore = 4,
        LimitTasks = 6,
        LimitOpenFiles = 7,
        LimitPendingSignals = 11;
}
