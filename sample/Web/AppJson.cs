using System.Text.Json.Serialization;
using MapperGen;

namespace Exams;

[JsonSerializable(typeof(List<Province>))]
[JsonSerializable(typeof(Page<CourseRow>))]
[JsonSerializable(typeof(Course))]
[JsonSerializable(typeof(NewCourse))]
[JsonSerializable(typeof(EnrolmentRequest))]
[JsonSerializable(typeof(Enrolment))]
[JsonSerializable(typeof(List<JournalEntry>))]
internal sealed partial class AppJson : JsonSerializerContext;
