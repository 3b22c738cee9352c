using System.Text.RegularExpressions;

namespace OilSlick.Tables;

/// <summary>Reads when an image was taken from its name, such as S1A_IW_GRDH_1SDV_20220621T075323 or RCM_20250729_102241.tif.</summary>
internal static partial class ImageName
{
    /// <summary>The first date in it, which in every agency's names is the start of the acquisition. Null if it has none.</summary>
    public static DateTimeOffset? TimeIn(string text)
    {
        // A folder is often named after the day of the download.
        var names = CellText.Plain(text).Split('/', '\\').Reverse();
        return names.SelectMany(name => Stamp().Matches(name)).Select(TimeOf).FirstOrDefault(time => time is not null);
    }

    /// <summary>Whether it is more than a date and time, which could have a zone that a name never has.</summary>
    public static bool IsName(string text) => Stamp().Match(text) is { Success: true } stamp
        && (text[..stamp.Index].Any(char.IsLetter) || NameEnding().IsMatch(text))
        && !ClockWithColon().IsMatch(text)
        && TimeIn(text) is not null;

    private static DateTimeOffset? TimeOf(Match stamp)
    {
        var (year, month, day, hour) = (Part("year"), Part("month"), Part("day"), Part("hour"));
        return year >= 1972 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month) && hour < 24
            ? new(year, month, day, hour, Part("minute"), Part("second"), TimeSpan.Zero)
            : null;

        int Part(string name) => stamp.Groups[name] is { Success: true } part ? int.Parse(part.ValueSpan) : 0;
    }

    // Four digits after an underscore are as often a tile's number as a time, so only a T or a Z lets the seconds be left out.
    [GeneratedRegex("""
        (?<![0-9])(?<year>(19|20)[0-9]{2})(?<mark>[-_.]?)(?<month>[01][0-9])\k<mark>(?<day>[0-3][0-9])
        ([-_.\ T]?(?<hour>[0-2][0-9])[-_.:]?(?<minute>[0-5][0-9])[-_.:]?(?<second>[0-5][0-9])
        |T(?<hour>[0-2][0-9])[-_.:]?(?<minute>[0-5][0-9])
        |[-_.\ ](?<hour>[0-2][0-9])(?<minute>[0-5][0-9])(?=Z|UTC))?(?![0-9])
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Stamp();

    /// <summary>A word after an underscore, or a file's extension.</summary>
    [GeneratedRegex(@"_[0-9]*\p{L}{2}|\.\p{L}\w{1,4}$")]
    private static partial Regex NameEnding();

    [GeneratedRegex("[0-9]:[0-9]")]
    private static partial Regex ClockWithColon();
}
