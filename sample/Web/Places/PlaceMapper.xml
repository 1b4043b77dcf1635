<?xml version="1.0" encoding="UTF-8"?>
<mapper namespace="Exams.PlaceMapper">
  <resultMap id="province" type="Province">
    <id property="id" column="id"/>
    <result property="name" column="name"/>
    <collection property="cities" ofType="City" columnPrefix="city_">
      <id property="id" column="id"/>
      <result property="name" column="name"/>
      <collection property="places" ofType="ExamPlace" columnPrefix="place_">
        <id property="id" column="id"/>
        <result property="name" column="name"/>
      </collection>
    </collection>
  </resultMap>

  <select id="tree" resultMap="province">
    select p.id, p.name, c.id as city_id, c.name as city_name, e.id as city_place_id, e.name as city_place_name
    from province p
    left join city c on c.province_id = p.id
    left join exam_place e on e.city_id = c.id
    order by p.id, c.id, e.id
  </select>
</mapper>
