<mapper namespace="UserMapper">
  <resultMap id="team" type="Team">
    <id property="name" column="name"/>
    <collection property="others" columnPrefix="o_"><id property="title" column="name"/></collection>
  </resultMap>
  <select id="teams" resultMap="team">
    select a.name, b.name as o_name from user_info a, user_info b
    <where><if test="names.size() > 0">a.name in <foreach collection="list" item="name" open="(" separator="," close=")">#{name}</foreach></if></where>
    order by b.id
  </select>
</mapper>
